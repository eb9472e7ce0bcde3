#include "io/table/columns.hpp"

#include <fmt/format.h>

#include "io/table/unused_columns.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// A second column of a limit would be a limit that is not kept.
bool is_limit(Role role) {
  using enum ValueKind;
  const ValueKind kind = attribute_of(role).kind;
  return kind == closing || kind == ceiling || kind == span || kind == rows;
}

}  // namespace

std::string in_shell_quotes(const std::string& word) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '='; };
  return !word.empty() && std::ranges::all_of(word, is_plain) ? word : '"' + word + '"';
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
  if (!fits("text", attribute_of(role).kind)) table_.expect_numbers(column);
}

void Columns::dismiss(Role role) {
  used_.erase(role);
  rivalries_.erase(role);
}

bool Columns::is_chosen(Role role) const {
  return used_.contains(role) && reading_.chosen_column(table_, role) == used_.at(role);
}

bool Columns::is_used(Column column) const {
  return std::ranges::any_of(used_, [=](const auto& use) { return use.second == column; });
}

bool Columns::is_free(Column column) const {
  return !is_used(column) && !named_.contains(column) && !reading_.is_spoken_for(table_, column);
}

// The attribute that heading and cells fit best. One odd cell does not drop a column that is named.
std::optional<Columns::Candidate> Columns::judge(Column column, Subjects subjects) const {
  std::optional<Candidate> best;
  std::pair best_fit{false, Match::none};
  for (const Attribute& attribute : attributes()) {
    if (((attribute.read_for | attribute.refused_for) & subjects) == 0) continue;
    const Match match = match_of(table_.heading(column), attribute);
    if (match == Match::none) continue;
    const Cells cells = table_.sample(column);
    // "Open tickets" holds numbers, but no times.
    const bool needs_clocks =
        match == Match::hinted && is_moment(attribute.kind) && table_.heading(column).words.size() > 1;
    const auto is_value = [&](const std::string& cell) {
      return needs_clocks ? any_moment(cell) || date_in(cell) || parse_duration(cell)
                          : fits(cell, attribute.kind);
    };
    const bool has_values = match == Match::hinted ? most_of(cells, is_value)
                                                   : cells.empty() || std::ranges::any_of(cells, is_value);
    // "Service" and "Point" may also be columns of words.
    const auto has_digit = [](const std::string& cell) { return std::ranges::any_of(cell, is_digit); };
    const bool is_other_sense = (attribute.role == Role::service || attribute.role == Role::point) &&
                                cells.size() > (attribute.role == Role::service ? 1 : 0) &&
                                std::ranges::none_of(cells, has_digit);
    const std::pair fit{has_values && match != Match::hinted, match};
    if ((!has_values && (match != Match::exact || is_other_sense)) || fit <= best_fit) continue;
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
    if ((attribute.read_for & subjects) == 0 || idle.contains(attribute.role)) continue;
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
    if (((attribute_of(role).read_for | attribute_of(role).refused_for) & subjects_) == 0) continue;
    if (reading_.is_dropped(role) || idle.contains(role) || (bears && !bears(role, candidate->match, column)))
      continue;
    const bool is_read = candidate->match != Match::hinted && (attribute_of(role).read_for & subjects) != 0;
    (is_read ? candidates[role] : suspects_).push_back(*candidate);
  }
  for (const auto& [role, named] : candidates) choose(role, named);
}

// A column that the user chose, or that has the role's own name, wins. It does not excuse a second limit.
void Columns::choose(Role role, const std::vector<Candidate>& candidates) {
  const auto rank = [&](const Candidate& each) {
    // Of "Customers" and "Customers out", it is the second who wait.
    const auto tells_outage = [](const std::string& word) {
      return is_listed(word, "out off affected impacted interrupted without");
    };
    return std::tuple(
        !table_.sample(each.column).empty(), each.match,
        role == Role::weight && std::ranges::any_of(table_.heading(each.column).words, tells_outage));
  };
  const Candidate& best = *std::ranges::max_element(candidates, {}, rank);
  const bool was_chosen = used_.contains(role);
  if (!was_chosen) assign(role, best.column);
  const Column column = used_.at(role);
  for (const Candidate& other : candidates) {
    const Heading& heading = table_.heading(other.column);
    const bool is_second = is_digit(heading.stem.back()) || (is_limit(role) && !was_chosen) ||
                           (role == Role::demand && heading.key.starts_with("demand"));
    const bool is_rival = !was_chosen && rank(other) == rank(best);
    if (other.column == column || table_.sample(other.column).empty() || (!is_second && !is_rival) ||
        table_.are_same(column, other.column))
      continue;
    const char* const advice =
        heading.name == table_.name(column) ? "rename one"
        : is_moment(attribute_of(role).kind)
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
                     in_quotes(name), name_of(role),
                     in_shell_quotes(fmt::format("{}={}", name_of(role), name)), in_shell_quotes(name));
}

void Columns::doubt(Column column, Role role) {
  source_.doubt(table_.header_line(), doubt_about(column, role));
}

void Columns::finish(std::string_view prefix, const IdIndex* ids) {
  table_.remark_on_rows(source_);
  for (const auto& [role, rivalry] : rivalries_) source_.doubt(table_.header_line(), rivalry);
  for (const auto& [column, doubt] : source_.doubts_by_column) {
    if (is_used(column)) source_.remarks.doubts.push_back(doubt);
  }
  doubt_unused_columns(*this, ids);
  for (const auto& [role, column] : used_)
    reading_.note_used(table_, column, role, role <= Role::point ? prefix : "");
  for (Column column = 0; column < table_.columns(); ++column) {
    if (!is_used(column) && !table_.name(column).empty())
      reading_.report.ignored.push_back(table_.name(column));
  }
}

}  // namespace minlat
