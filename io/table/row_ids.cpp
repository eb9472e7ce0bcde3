#include "io/table/row_ids.hpp"

#include <fmt/format.h>

#include "io/text/id_list.hpp"
#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

enum class Likeness : std::uint8_t { name, ticket, thing, key, first_column, none };

constexpr std::string_view id_words = "id no nr num number ref reference code key name label title";
constexpr std::string_view ticket_words =
    "ticket outage incident fault case event order workorder wo job task";
constexpr std::string_view thing_words =
    "activity site stop place location node vertex bus pole asset station crew team vehicle truck unit "
    "object unique feature f";
constexpr std::string_view private_words =
    "*phone* tel mobile cell fax contact* caller* email mail address* street account* cust* meter* owner* "
    "user* by notes note comment* remark* descr* ssn";

// Seven digits and more, with nothing but what people put between them.
bool is_phone_number(const std::string& cell) {
  constexpr std::ptrdiff_t fewest_digits = 7;
  return std::ranges::count_if(cell, is_digit) >= fewest_digits &&
         cell.find_first_not_of("0123456789+-()./ x") == std::string::npos;
}

// Short texts, or the small whole numbers of an index.
bool look_like_names(Cells cells) {
  constexpr std::size_t longest_name = 50;
  constexpr std::size_t longest_index = 6;
  const auto is_name = [](const std::string& cell) {
    if (is_digits(cell)) return cell.size() <= longest_index;
    const bool is_address = is_digit(cell.front()) && std::ranges::count(cell, ' ') > 1;
    return cell.size() <= longest_name && cell.find('@') == std::string::npos && !is_address &&
           !is_phone_number(cell) && !spelled_number(cell).exists() && !any_moment(cell);
  };
  return std::ranges::all_of(cells, is_name);
}

// "Ticket", "ticket_no" and "TICKETID" all have the subject "ticket".
bool has_subject(std::string_view key, std::string_view subjects) {
  for (std::size_t size = 1; size <= key.size(); ++size) {
    if (is_listed(key.substr(0, size), subjects) &&
        (size == key.size() || is_listed(key.substr(size), id_words)))
      return true;
  }
  return false;
}

Likeness likeness_of(const Table& table, Column column, bool is_first) {
  const Heading& heading = table.heading(column);
  const auto is_private = [](const std::string& word) { return is_listed(word, private_words); };
  const Cells cells = table.sample(column);
  if (cells.empty()) return Likeness::none;
  if (heading.key == "name") return Likeness::name;
  if (std::ranges::any_of(heading.words, is_private)) return Likeness::none;
  if (has_subject(heading.key, ticket_words)) return Likeness::ticket;
  if (std::ranges::any_of(cells, is_phone_number) && !heading.key.ends_with("id")) return Likeness::none;
  if (has_subject(heading.key, thing_words))
    return look_like_names(cells) || !is_listed(heading.key, thing_words) ? Likeness::thing : Likeness::none;
  if (is_listed(heading.key, id_words) || is_listed(heading.key, "uid uuid guid globalid index"))
    return Likeness::key;
  const bool has_words = std::ranges::none_of(cells, is_digits);
  return is_first && (has_words || column == 0) && look_like_names(cells) ? Likeness::first_column
                                                                          : Likeness::none;
}

std::optional<IdIndex> distinct_ids_in(const Table& table, Column column) {
  try {
    return ids_in(table, column);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

// The second "Pole down" becomes "Pole down (2)", and a row without a name gets its number.
IdIndex numbered_names(const Table& table, Column column) {
  IdIndex names, ids;
  std::vector<int> uses;
  for (CsvRows row = table.rows(); row.next();) {
    const std::string name = row[column].empty() ? std::to_string(ids.size() + 1) : std::string(row[column]);
    check_id(name, ids.size() + 1, table.source(), row.line());
    const std::size_t number = names.intern(name);
    uses.resize(names.size());
    for (const std::size_t known = ids.size(); ids.size() == known;)
      ids.intern(++uses[number] == 1 ? name : fmt::format("{} ({})", name, uses[number]));
  }
  return ids;
}

// An export of snapshots lists a fault once for each of them.
void doubt_repeats(Columns& columns, Column column,
                   const std::function<bool(std::size_t, std::size_t)>& is_same_place) {
  IdIndex tickets;
  std::vector<std::pair<std::size_t, std::size_t>> firsts;  // row and line
  CsvRows row = columns.table().rows();
  for (std::size_t number = 0; row.next(); ++number) {
    if (is_blank(row[column])) continue;
    const std::size_t ticket = tickets.intern(row[column]);
    if (ticket == firsts.size()) {
      firsts.emplace_back(number, row.line());
    } else if (is_same_place(firsts[ticket].first, number)) {
      return columns.source().doubt(
          row.line(),
          fmt::format(
              "{} is already on line {}, at the same place; delete the repeats, or pass --ignore-column {} "
              "if each row is a stop",
              in_quotes(row[column]), columns.source().original_line(firsts[ticket].second),
              in_shell_quotes(columns.table().name(column))));
    }
  }
}

}  // namespace

bool must_have_ids(const Columns& columns, Column column) {
  return columns.reading().chosen_column(columns.table(), Role::id) == column ||
         columns.table().heading(column).key == "id";
}

std::vector<Column> id_candidates(const Columns& columns) {
  const Table& table = columns.table();
  const Reading& reading = columns.reading();
  if (reading.is_dropped(Role::id)) return {};
  if (const std::optional<Column> chosen = reading.chosen_column(table, Role::id)) return {*chosen};
  std::vector<std::pair<Likeness, Column>> ranked;
  bool is_first = true;
  for (Column column = 0; column < table.columns(); ++column) {
    if (columns.is_used(column) || reading.is_spoken_for(table, column)) continue;
    if (must_have_ids(columns, column)) return {column};
    const bool is_free = columns.is_free(column) && table.heading(column).key != "z";
    const Likeness likeness = likeness_of(table, column, is_first && is_free);
    if (likeness != Likeness::none) ranked.emplace_back(likeness, column);
    is_first &= !is_free || table.sample(column).empty();
  }
  std::ranges::sort(ranked);
  std::vector<Column> candidates;
  if (const std::optional<Column> chosen = reading.chosen_column(table, Role::name))
    candidates.push_back(*chosen);
  for (const auto& [likeness, column] : ranked) candidates.push_back(column);
  return candidates;
}

IdIndex ids_in(const Table& table, Column column) {
  IdList ids(table.source());
  for (CsvRows row = table.rows(); row.next();) ids.add(row[column], row.line());
  return std::move(ids).index();
}

std::optional<IdIndex> assign_first_ids(Columns& columns, std::span<const Column> candidates,
                                        const std::function<bool(const IdIndex&)>& suit) {
  constexpr std::size_t most_tried = 8;
  for (const Column column : candidates.first(std::min(candidates.size(), most_tried))) {
    std::optional<IdIndex> ids = distinct_ids_in(columns.table(), column);
    if (!ids || (suit && !suit(*ids))) continue;
    columns.assign(Role::id, column);
    return ids;
  }
  return std::nullopt;
}

IdIndex read_place_ids(Columns& columns, std::size_t rows,
                       const std::function<bool(std::size_t, std::size_t)>& is_same_place) {
  const Table& table = columns.table();
  const std::vector<Column> candidates = id_candidates(columns);
  if (candidates.empty()) return row_numbers(rows);
  std::optional<IdIndex> ids = assign_first_ids(columns, candidates);
  // This fails with the line of the repeat.
  if (!ids && must_have_ids(columns, candidates.front())) return ids_in(table, candidates.front());
  const auto is_ticket = [&](Column column) { return likeness_of(table, column, false) == Likeness::ticket; };
  const auto taken = std::ranges::find(candidates, columns.find(Role::id).value_or(table.columns()));
  if (const auto ticket = std::find_if(candidates.begin(), taken, is_ticket); ticket != taken)
    doubt_repeats(columns, *ticket, is_same_place);
  if (ids) return std::move(*ids);
  if (likeness_of(table, candidates.front(), false) != Likeness::name) return row_numbers(rows);
  columns.assign(Role::id, candidates.front());
  return numbered_names(table, candidates.front());
}

}  // namespace minlat
