#include "io/table/columns.hpp"

#include <fmt/format.h>

#include "io/table/unused_columns.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// A second column of a limit would be a limit that is not kept.
bool is_limit(ValueKind kind) {
  using enum ValueKind;
  return kind == closing || kind == ceiling || kind == span || kind == rows;
}

// "Deadline 2" and "Demand wire" go beside another column of their attribute, not in its place.
bool is_additional(const Heading& heading, const Attribute& attribute) {
  return is_digit(heading.stem.back()) ||
         (attribute.kind == ValueKind::mass && heading.key.starts_with(attribute.name));
}

// Odd cells do not drop a column that is named.
bool has_values(const Heading& heading, Cells cells, const Attribute& attribute, Match match) {
  // "Open tickets" holds numbers, but no times.
  const auto tells_time = [](const std::string& word) { return is_listed(word, "time wait* latency delay"); };
  const bool needs_clocks = match == Match::hinted && is_moment(attribute.kind) && heading.words.size() > 1 &&
                            std::ranges::none_of(heading.words, tells_time);
  const auto is_value = [&](const std::string& cell) {
    return needs_clocks ? any_moment(cell) || date_in(cell) || parse_duration(cell)
                        : fits(cell, attribute.kind);
  };
  if (match == Match::hinted) return most_of(cells, is_value);
  return cells.empty() || std::ranges::any_of(cells, is_value) ||
         most_of(cells, [&](const std::string& cell) { return resembles(cell, attribute.kind); });
}

bool are_words(Cells cells) {
  const auto has_digit = [](const std::string& cell) { return std::ranges::any_of(cell, is_digit); };
  return cells.size() > 1 && std::ranges::none_of(cells, has_digit);
}

}  // namespace

std::string choice_of(Role role, const std::string& column) {
  return in_shell_quotes(fmt::format("{}={}", name_of(role), column));
}

std::optional<Column> Columns::find(Role role) const {
  return used_.contains(role) ? std::optional(used_.at(role)) : std::nullopt;
}

Column Columns::require(Role role) const {
  if (const std::optional<Column> column = find(role)) return *column;
  table_.fail(fmt::format("no column holds the {0}; --column {0}=NAME names it", name_of(role)));
}

void Columns::assign(Role role, Column column) {
  used_[role] = column;
  if (has_numbers(attribute_of(role).kind)) table_.expect_numbers(column);
}

void Columns::dismiss(Role role) {
  used_.erase(role);
  rivalries_.erase(role);
}

void Columns::waive_doubts(Role role) {
  rivalries_.erase(role);
  std::erase_if(suspects_, [=](const Candidate& suspect) { return suspect.role == role; });
}

bool Columns::is_chosen(Role role) const {
  return used_.contains(role) && reading_.chosen_column(table_, role) == used_.at(role);
}

bool Columns::is_open(Role role) const {
  return attribute_of(role).is_read_for(subjects_) && !used_.contains(role) && !reading_.is_dropped(role);
}

bool Columns::is_used(Column column) const {
  return std::ranges::any_of(used_, [=](const auto& use) { return use.second == column; });
}

bool Columns::is_free(Column column) const {
  return !is_used(column) && !named_.contains(column) && !reading_.is_spoken_for(table_, column);
}

// The attribute that heading and cells fit best. Its own name needs no cells that fit.
std::optional<Columns::Candidate> Columns::judge(Column column, Subjects subjects) const {
  const Heading& heading = table_.heading(column);
  std::optional<Candidate> best;
  std::pair best_fit{false, Match::none};
  for (const Attribute& attribute : attributes()) {
    const Match match = attribute.bears_on(subjects) ? match_of(heading, attribute) : Match::none;
    if (match == Match::none) continue;
    const Cells cells = table_.sample(column);
    const bool cells_fit = has_values(heading, cells, attribute, match);
    const bool name_suffices = match == Match::exact && !(attribute.has_other_sense && are_words(cells));
    const std::pair fit{cells_fit && match != Match::hinted, match};
    if ((!cells_fit && !name_suffices) || fit <= best_fit) continue;
    best = Candidate{column, attribute.role, match};
    best_fit = fit;
  }
  return best;
}

void Columns::settle(Subjects subjects, const std::set<Role>& idle, const Bears& bears) {
  // The stops' columns are then still told apart from the ids.
  const Subjects unread = reading_.reads_only_travel() ? subject::stops : 0;
  subjects_ |= subjects & ~unread;
  for (const Attribute& attribute : attributes()) {
    if (!attribute.is_read_for(subjects) || idle.contains(attribute.role)) continue;
    if (const std::optional<Column> column = reading_.chosen_column(table_, attribute.role))
      assign(attribute.role, *column);
  }
  std::map<Role, std::vector<Candidate>> candidates;
  for (Column column = 0; column < table_.columns(); ++column) {
    if (is_used(column) || reading_.is_spoken_for(table_, column)) continue;
    const std::optional<Candidate> candidate = judge(column, subjects);
    if (!candidate) continue;
    const Role role = candidate->role;
    named_.insert(column);
    if (!attribute_of(role).bears_on(subjects_)) continue;
    if (reading_.is_dropped(role) || idle.contains(role) || (bears && !bears(role, candidate->match, column)))
      continue;
    const bool is_read = candidate->match != Match::hinted && attribute_of(role).is_read_for(subjects);
    (is_read ? candidates[role] : suspects_).push_back(*candidate);
  }
  for (const auto& [role, named] : candidates) choose(role, named);
}

// A column that the user chose wins, or else the one whose heading fits best.
void Columns::choose(Role role, const std::vector<Candidate>& candidates) {
  const Attribute& attribute = attribute_of(role);
  const auto is_favoured = [&](const std::string& word) { return is_listed(word, attribute.favoured); };
  const auto rank = [&](const Candidate& each) {
    return std::tuple(!table_.sample(each.column).empty(), each.match,
                      std::ranges::any_of(table_.heading(each.column).words, is_favoured));
  };
  const Candidate& best = *std::ranges::max_element(candidates, {}, rank);
  const bool was_chosen = used_.contains(role);
  if (!was_chosen) assign(role, best.column);
  const Column column = used_.at(role);
  for (const Candidate& other : candidates) {
    const Heading& heading = table_.heading(other.column);
    const bool is_rival = is_additional(heading, attribute) ||
                          (!was_chosen && (is_limit(attribute.kind) || rank(other) == rank(best)));
    if (other.column == column || table_.sample(other.column).empty() || !is_rival ||
        table_.are_same(column, other.column))
      continue;
    const char* const advice =
        heading.name == table_.name(column) ? "rename one"
        : is_moment(attribute.kind)
            ? "join a date and its time, or pass --ignore-column with the one that is not meant"
            : "pass --ignore-column with the one that is not meant";
    rivalries_[role] =
        fmt::format("the columns {} and {} both give the {}, and minlat takes only one; {}",
                    in_quotes(table_.name(column)), in_quotes(heading.name), name_of(role), advice);
  }
}

std::string Columns::doubt_about(Column column, Role role) const {
  const std::string& name = table_.name(column);
  return fmt::format("the column {} may have the role {}; pass --column {} or --ignore-column {}",
                     in_quotes(name), name_of(role), choice_of(role, name), in_shell_quotes(name));
}

void Columns::doubt(Column column, Role role) {
  source_.doubt(table_.header_line(), doubt_about(column, role));
}

void Columns::doubt_unnamed(Role role, const std::function<bool(Column, Cells)>& suggests_it) {
  if (!is_open(role)) return;
  for (Column column = 0; column < table_.columns(); ++column) {
    if (is_free(column) && !is_bookkeeping(table_.heading(column)) && !table_.sample(column).empty() &&
        suggests_it(column, table_.sample(column)))
      return doubt(column, role);
  }
}

void Columns::finish(std::string_view prefix, const IdIndex* ids) {
  table_.remark_on_rows(source_);
  for (const auto& [role, rivalry] : rivalries_) source_.doubt(table_.header_line(), rivalry);
  source_.raise_doubts_of([&](Column column) { return is_used(column); });
  doubt_unused_columns(*this, ids);
  // A later table of stops replaces what an earlier one said of them.
  for (const auto& [role, column] : used_)
    reading_.note_used(table_, column, role, attribute_of(role).is_read_for(subject::stops) ? "" : prefix);
  for (Column column = 0; column < table_.columns(); ++column) {
    if (!is_used(column) && !table_.name(column).empty())
      reading_.report.ignored.push_back(table_.name(column));
  }
}

}  // namespace minlat
