#include "io/table/reading.hpp"

#include <fmt/format.h>

#include "io/table/naming.hpp"
#include "io/text/strings.hpp"
#include "io/units/time_zone.hpp"

namespace minlat {
namespace {

// Letter case, punctuation and a unit in brackets may differ.
bool is_alike(const std::string& one, const std::string& another) {
  const std::string key = column_key(one);
  return one == another || (!key.empty() && key == column_key(another));
}

std::optional<Column> column_called(const Table& table, const std::string& name) {
  std::optional<Column> alike;
  const std::string key = column_key(name);
  for (Column column = 0; column < table.columns() && !name.empty(); ++column) {
    if (table.name(column) == name) return column;
    if (!alike && !key.empty() && table.heading(column).key == key) alike = column;
  }
  return alike;
}

TimeSettings time_settings_of(const ReadingOptions& options) {
  TimeSettings settings;
  if (!options.time_unit.empty()) {
    settings.unit = unit_named(options.time_unit, MeasureUnit::Kind::time);
    settings.is_stated = true;
    if (!settings.unit)
      throw UsageError(
          fmt::format("--time-unit must be s, min, h or d, not {}", in_quotes(options.time_unit)));
  }
  if (!options.start.empty()) {
    settings.start = parse_wall_time(options.start);
    if (!settings.start)
      throw UsageError(
          fmt::format("--start must be like 08:30 or 2025-03-01T08:30, not {}", in_quotes(options.start)));
  }
  if (options.time_zone.empty()) return settings;
  if (!TimeZone::named(options.time_zone))
    throw UsageError(fmt::format("--time-zone: this system knows no zone {}; names are like America/Chicago",
                                 in_quotes(options.time_zone)));
  if (settings.start && settings.start->offset && !settings.start->has_date)
    throw UsageError("--start: beside --time-zone, a time with an offset needs a date");
  settings.zone = options.time_zone;
  return settings;
}

}  // namespace

Reading::Reading(const ReadingOptions& options)
    : ignored_(options.ignored_columns),
      decimal_mark_(options.decimal_mark),
      has_id_flag_(!options.id_column.empty()),
      is_strict_(options.strict),
      reads_only_travel_(options.reads_only_travel),
      time_settings_(time_settings_of(options)) {
  if (has_id_flag_) choices_[Role::id] = options.id_column;
  for (const std::string& choice : options.columns) {
    const std::size_t sign = choice.find('=');
    const std::optional<Role> role =
        sign == std::string::npos ? std::nullopt : role_named(choice.substr(0, sign));
    if (!role)
      throw UsageError(fmt::format(
          "--column {}: expected ROLE=NAME, with a role such as id, lat, lon, weight, service or release",
          in_quotes(choice)));
    if (!choices_.emplace(*role, trim(std::string_view(choice).substr(sign + 1))).second)
      throw UsageError(fmt::format("--column: the role {} is given twice", name_of(*role)));
  }
}

std::optional<Column> Reading::chosen_column(const Table& table, Role role) const {
  return column_called(table, choice_for(role));
}

std::vector<Column> Reading::columns_for(const Table& table, Role role) const {
  if (const std::optional<Column> chosen = chosen_column(table, role)) return {*chosen};
  if (is_dropped(role)) return {};
  std::vector<Column> best;
  Match best_match = Match::named;
  for (Column column = 0; column < table.columns(); ++column) {
    const Match match = match_of(table.heading(column), attribute_of(role));
    if (match < best_match || is_spoken_for(table, column)) continue;
    if (std::exchange(best_match, match) < match) best.clear();
    best.push_back(column);
  }
  return best;
}

std::optional<Column> Reading::column_for(const Table& table, Role role) const {
  const std::vector<Column> columns = columns_for(table, role);
  return columns.empty() ? std::nullopt : std::optional(columns.front());
}

bool Reading::has_any(const Table& table, Subjects subjects) const {
  return std::ranges::any_of(attributes(), [&](const Attribute& attribute) {
    return attribute.is_read_for(subjects) && has(table, attribute.role);
  });
}

bool Reading::is_dropped(Role role) const { return choices_.contains(role) && choices_.at(role).empty(); }

bool Reading::is_ignored(const Heading& heading) const {
  return std::ranges::any_of(ignored_, [&](const std::string& name) { return is_alike(name, heading.name); });
}

bool Reading::is_spoken_for(const Table& table, Column column) const {
  const auto has_it = [&](const auto& choice) {
    return choice.first != Role::id && is_alike(choice.second, table.name(column)) &&
           column_called(table, choice.second) == column;
  };
  return is_ignored(table.heading(column)) || std::ranges::any_of(choices_, has_it);
}

void Reading::note_used(const Table& table, Column column, Role role, std::string_view prefix) {
  if (chosen_column(table, role) == column) met_.insert(role);
  std::string key(name_of(role));
  if (std::ranges::count(report.roles, key) > 0) key.insert(0, prefix);
  const auto earlier = std::ranges::find(report.roles, key);
  if (earlier != report.roles.end()) {
    report.used[earlier - report.roles.begin()] = table.name(column);
    return;
  }
  report.roles.push_back(std::move(key));
  report.used.push_back(table.name(column));
}

void Reading::doubt_if_ahead(double latest, Role role, std::string doubt) {
  dated_doubts_.push_back({latest, role, std::move(doubt)});
}

void Reading::require_choices_met(const std::string& file) const {
  const auto is_left_over = [&](const std::string& name) {
    return std::ranges::any_of(report.ignored,
                               [&](const std::string& other) { return is_alike(name, other); });
  };
  for (const auto& [role, name] : choices_) {
    if (name.empty() || met_.contains(role)) continue;
    const std::string flag =
        role == Role::id && has_id_flag_ ? "--id-column" : fmt::format("--column {}", name_of(role));
    if (is_left_over(name))
      throw UsageError(fmt::format("{}: that role plays no part in this problem", flag));
    throw UsageError(fmt::format("{}: {} has no column {}", flag, file, in_quotes(name)));
  }
  if (const auto name = std::ranges::find_if_not(ignored_, is_left_over); name != ignored_.end())
    throw UsageError(fmt::format("--ignore-column: no table has an unused column {}", in_quotes(*name)));
}

void Reading::conclude(Remarks& remarks, bool waits_from_reports) {
  const std::optional<WallTime>& start = report.times.start;
  for (DatedDoubt& dated : dated_doubts_) {
    if ((start && start->has_date && dated.latest > start->seconds) ||
        (waits_from_reports && dated.role == Role::release))
      remarks.doubts.push_back(std::move(dated.doubt));
  }
  remarks.refuse_doubts();
  report.readings = remarks.readings;
  if (!is_strict_ || remarks.warnings.empty()) return;
  std::string message = "--strict refuses input with warnings:";
  for (const std::string& warning : remarks.warnings) message += "\n  " + warning;
  throw InputError(message);
}

}  // namespace minlat
