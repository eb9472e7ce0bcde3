#include "io/table/reading.hpp"

#include <fmt/format.h>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

// A job's id has more spellings than a place's, and is chosen by the same flag.
Role as_chosen(Role role) { return role == Role::job ? Role::id : role; }

// The columns of exactly that name, or else those that differ in case, punctuation or unit.
std::vector<Column> columns_called(const Table& table, const std::string& name) {
  std::vector<Column> exact, alike;
  const std::string key = column_key(name);
  for (Column column = 0; column < table.columns() && !name.empty(); ++column) {
    if (table.name(column) == name) exact.push_back(column);
    if (!key.empty() && table.heading(column).key == key) alike.push_back(column);
  }
  return exact.empty() ? alike : exact;
}

}  // namespace

Reading::Reading(const ReadingOptions& options)
    : decimal_mark_(options.decimal_mark), has_id_flag_(!options.id_column.empty()) {
  if (has_id_flag_) choices_[Role::id] = options.id_column;
  for (const std::string& choice : options.columns) {
    const std::size_t sign = choice.find('=');
    const std::optional<Role> role =
        sign == std::string::npos ? std::nullopt : role_named(choice.substr(0, sign));
    if (!role)
      throw UsageError(fmt::format(
          "--column {}: expected ROLE=NAME, with a role such as id, lat, lon, weight, service or release",
          in_quotes(choice)));
    if (!choices_.emplace(as_chosen(*role), trim(std::string_view(choice).substr(sign + 1))).second)
      throw UsageError(fmt::format("--column: the role {} is given twice", name_of(*role)));
  }
  if (!options.time_unit.empty()) {
    time_settings_.unit = unit_named(options.time_unit, MeasureUnit::Kind::time);
    time_settings_.is_stated = true;
    if (!time_settings_.unit)
      throw UsageError(
          fmt::format("--time-unit must be s, min, h or d, not {}", in_quotes(options.time_unit)));
  }
  if (options.start.empty()) return;
  time_settings_.start = parse_wall_time(options.start);
  if (!time_settings_.start)
    throw UsageError(
        fmt::format("--start must be like 08:30 or 2025-03-01T08:30, not {}", in_quotes(options.start)));
}

std::vector<Column> Reading::columns_for(const Table& table, Role role) const {
  if (is_dropped(role)) return {};
  if (std::vector<Column> chosen = columns_called(table, choice_for(role)); !chosen.empty()) return chosen;
  if (const auto preset = presets_.find(role); preset != presets_.end())
    return columns_called(table, preset->second);
  std::vector<Column> best;
  std::optional<int> best_rank;
  for (Column column = 0; column < table.columns(); ++column) {
    const std::optional<int> rank = spelling_rank(table.heading(column), role);
    // A column may be both the id and something else.
    const auto is_taken = [&](const auto& choice) {
      return choice.first != Role::id && is_chosen(table, column, choice.first);
    };
    if (!rank || *rank > best_rank.value_or(*rank) || std::ranges::any_of(choices_, is_taken)) continue;
    if (std::exchange(best_rank, rank) != rank) best.clear();
    best.push_back(column);
  }
  return best;
}

std::optional<Column> Reading::column_for(const Table& table, Role role) const {
  const std::vector<Column> columns = columns_for(table, role);
  if (columns.size() > 1) {
    table.rows().fail(
        fmt::format("columns {} and {} could both be {}; rename one, or choose with --column {}=NAME",
                    columns[0] + 1, columns[1] + 1, in_quotes(table.name(columns[0])), name_of(role)));
  }
  return columns.empty() ? std::nullopt : std::optional(columns.front());
}

bool Reading::is_chosen(const Table& table, Column column, Role role) const {
  return std::ranges::count(columns_called(table, choice_for(role)), column) > 0;
}

bool Reading::is_dropped(Role role) const {
  return choices_.contains(as_chosen(role)) && choice_for(role).empty();
}

std::string Reading::choice_for(Role role) const {
  const auto choice = choices_.find(as_chosen(role));
  return choice == choices_.end() ? "" : choice->second;
}

void Reading::note_used(const Table& table, Column column, Role role, std::string_view prefix) {
  if (is_chosen(table, column, role)) met_.insert(as_chosen(role));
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

void Reading::require_choices_met(const std::string& file) const {
  for (const auto& [role, name] : choices_) {
    if (name.empty() || met_.contains(role)) continue;
    const std::string flag =
        role == Role::id && has_id_flag_ ? "--id-column" : fmt::format("--column {}", name_of(role));
    const auto is_it = [&, key = column_key(name)](const std::string& other) {
      return column_key(other) == key;
    };
    if (std::ranges::any_of(report.ignored, is_it))
      throw UsageError(fmt::format("{}: that role plays no part in this problem", flag));
    throw UsageError(fmt::format("{}: {} has no column {}", flag, file, in_quotes(name)));
  }
}

void apply_strictness(const ReadingOptions& options, const std::vector<std::string>& warnings) {
  if (!options.strict || warnings.empty()) return;
  std::string message = "--strict refuses input with warnings:";
  for (const std::string& warning : warnings) message += "\n  " + warning;
  throw InputError(message);
}

}  // namespace minlat
