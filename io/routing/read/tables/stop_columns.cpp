#include "io/routing/read/tables/stop_columns.hpp"

#include <fmt/format.h>

#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

constexpr std::array stop_roles{Role::weight, Role::service, Role::release, Role::deadline,
                                Role::demand, Role::penalty, Role::skill,   Role::crew};

std::optional<std::string> first_non_number(const Table& table, Column column) {
  for (CsvRows row = table.rows(); row.next();) {
    if (!row[column].empty() && !spelled_number(row[column]).exists()) return std::string(row[column]);
  }
  return std::nullopt;
}

}  // namespace

bool StopColumns::are_in(const Table& table, const Reading& reading) {
  return std::ranges::any_of(stop_roles, [&](Role role) { return reading.has(table, role); });
}

Columns::Suspects StopColumns::suspects(const IdIndex* ids) {
  return {{stop_roles.begin(), stop_roles.end()}, {Role::after, Role::before}, ids};
}

StopColumns::StopColumns(Columns& columns, const ProblemOptions& options, bool only_chosen)
    : columns_(columns),
      table_(columns.table()),
      only_chosen_(only_chosen),
      has_crew_flags_(!options.crews_file.empty() || options.capacity) {
  using enum TimeColumn::Meaning;
  weight_ = claim_amounts(Role::weight, false);
  if (weight_ && !columns.is_chosen(Role::weight) &&
      unit_named(table_.heading(*weight_).unit, MeasureUnit::Kind::mass)) {
    columns.give_up(Role::weight, fmt::format("since it holds a mass; to use it, pass --column "
                                              "\"demand={0}\" with --capacity, or --column \"weight={0}\"",
                                              table_.name(*weight_)));
    weight_.reset();
  }
  service_ = claim_times(Role::service, duration, 0, false);
  release_ = claim_times(Role::release, release, 0, false);
  deadline_ = claim_times(Role::deadline, limit, no_limit, true);
  penalty_ = claim_amounts(Role::penalty, true);
  if (has_crew_flags_ && !options.ignore_capacity) demand_ = claim_amounts(Role::demand, true);
  if (options.crews_file.empty()) return;
  skill_ = claim(Role::skill);
  crew_ = claim(Role::crew);
  facts_.skill.file = facts_.crew.file = table_.source().name;
}

std::optional<Column> StopColumns::claim(Role role) {
  if (only_chosen_ && columns_.reading().choice_for(role).empty()) return std::nullopt;
  return columns_.claim(role);
}

// "Service" may also be a column of kinds of service.
bool StopColumns::is_words(Role role, Column column) {
  const std::vector<std::string> cells = table_.sample(column);
  const auto has_digit = [](const std::string& cell) { return std::ranges::any_of(cell, is_digit); };
  if (columns_.is_chosen(role) || cells.size() < 2 || std::ranges::any_of(cells, has_digit)) return false;
  columns_.give_up(role, fmt::format("since it holds words such as {}", in_quotes(cells.front())));
  return true;
}

// Older files have columns with the newer roles' names and other contents, and must still be read.
bool StopColumns::tolerates(Role role, const std::optional<std::string>& misfit) {
  if (!misfit || has_crew_flags_ || columns_.is_chosen(role)) return false;
  columns_.give_up(role, fmt::format("since {} is no {}", in_quotes(*misfit), name_of(role)));
  return true;
}

std::optional<Column> StopColumns::claim_amounts(Role role, bool is_newer) {
  const std::optional<Column> column = claim(role);
  if (!column || (is_newer ? tolerates(role, first_non_number(table_, *column)) : is_words(role, *column)))
    return std::nullopt;
  return column;
}

std::optional<TimeReader> StopColumns::claim_times(Role role, TimeColumn::Meaning meaning, double otherwise,
                                                   bool is_newer) {
  const std::optional<Column> column = claim(role);
  if (!column) return std::nullopt;
  TimeReader reader(table_, *column, meaning, otherwise);
  if (is_newer ? tolerates(role, reader.first_misfit()) : is_words(role, *column)) return std::nullopt;
  return reader;
}

void StopColumns::read_word(std::optional<Column> column, WordColumn& words) const {
  if (!column) return;
  words.cells.push_back(table_.text(*column));
  words.lines.push_back(static_cast<std::uint32_t>(table_.source().original_line(table_.line())));
}

void StopColumns::read_row() {
  if (weight_) facts_.weight.push_back(table_.amount(*weight_, -1));
  if (demand_) facts_.demand.push_back(table_.amount(*demand_, 0));
  if (penalty_) facts_.penalty.push_back(table_.amount(*penalty_, no_limit));
  for (std::optional<TimeReader>* times : {&service_, &release_, &deadline_}) {
    if (*times) (*times)->read_row();
  }
  read_word(skill_, facts_.skill);
  read_word(crew_, facts_.crew);
}

StopFacts StopColumns::take() && {
  if (service_) facts_.service = std::move(*service_).take(columns_.source());
  if (release_) facts_.release = std::move(*release_).take(columns_.source());
  if (deadline_) facts_.deadline = std::move(*deadline_).take(columns_.source());
  facts_.deadline.may_be_dropped = !has_crew_flags_ && !columns_.is_chosen(Role::deadline);
  return std::move(facts_);
}

}  // namespace minlat
