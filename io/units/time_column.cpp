#include "io/units/time_column.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/core/errors.hpp"
#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

using Form = TimeColumn::Form;
using Meaning = TimeColumn::Meaning;

bool has_date(Form form) { return form == Form::date || form == Form::zoned_date; }
bool is_zoned(Form form) { return form == Form::zoned_time_of_day || form == Form::zoned_date; }
bool is_moment(Form form) { return form != Form::number && form != Form::duration; }
// An empty cell is 0 or infinite, whatever the unit.
bool is_given(double value) { return value != 0 && std::isfinite(value); }

[[noreturn]] void refuse(const TimeColumn& column, const std::string& cause) {
  throw InputError(column.file, std::max<std::size_t>(column.first_line, 1),
                   fmt::format("column {}: {}", column.name, cause));
}

// These are ways to write a moment as a plain number.
struct NumberedDates {
  std::string_view name;
  std::optional<WallTime> (*read)(double number);
  bool is_telling = true;  // whether such numbers are seldom anything else
};

std::optional<WallTime> unix_time(double number) {
  constexpr double year_2001 = 1e9;
  constexpr double year_2065 = 3e9;
  const double seconds = number > year_2065 ? number / 1000 : number;
  return seconds >= year_2001 && seconds <= year_2065 ? std::optional(WallTime{seconds, true, 0})
                                                      : std::nullopt;
}

std::optional<WallTime> serial_date(double number) {
  constexpr double year_2010 = 40'179;
  constexpr double year_2040 = 51'136;
  return number >= year_2010 && number <= year_2040 ? std::optional(spreadsheet_date(number)) : std::nullopt;
}

constexpr std::array<NumberedDates, 3> numbered_dates{{{"Unix times", unix_time},
                                                       {"dates such as 20250130", compact_date},
                                                       {"a spreadsheet's dates", serial_date, false}}};

// Plain numbers that all look like dates are taken as such if the start has a date, and else get a warning.
void read_numbered_dates(TimeColumn& column, const TimeSettings& settings,
                         std::vector<std::string>& warnings) {
  const auto given = std::ranges::count_if(column.values, is_given);
  if (column.meaning == Meaning::duration || !column.forms.empty() || given == 0) return;
  for (const auto& [name, read, is_telling] : numbered_dates) {
    if (!std::ranges::all_of(column.values,
                             [fits = read](double value) { return !is_given(value) || fits(value); }))
      continue;
    if (!settings.start || !settings.start->has_date || (!is_telling && column.header_unit)) {
      if (is_telling || (given > 2 && !column.header_unit))
        warnings.push_back(
            fmt::format("{}: the numbers in column {} look like {}, but count from time 0; to read them as "
                        "dates, give --start with a date",
                        column.file, in_quotes(column.name), name));
      return;
    }
    for (double& value : column.values) {
      const std::optional<WallTime> time = is_given(value) ? read(value) : std::nullopt;
      column.forms.push_back(!time ? Form::number : time->offset ? Form::zoned_date : Form::date);
      if (!time) continue;
      value = time->seconds;
      column.offset = time->offset;
    }
    return;
  }
}

std::vector<MeasureUnit> units_in(const TimeColumn& column) {
  std::vector<MeasureUnit> units = column.cell_units;
  if (column.header_unit) units.push_back(*column.header_unit);
  return units;
}

std::optional<MeasureUnit> common_unit(const std::vector<TimeColumn*>& columns) {
  std::optional<MeasureUnit> common;
  for (const TimeColumn* column : columns) {
    if (column->meaning != Meaning::duration) continue;
    for (const MeasureUnit& unit : units_in(*column)) {
      if (unit != common.value_or(unit)) return std::nullopt;
      common = unit;
    }
  }
  return common;
}

// Without a unit, numbers stay as they are. That will do only if there are no other forms and all headers
// agree.
void require_plain(const std::vector<TimeColumn*>& columns, const TimeSettings& settings) {
  const char* const advice = settings.takes_unit_from_durations
                                 ? "name one with --time-unit"
                                 : "give --speed with a unit, such as 45km/h, or --time-unit";
  const TimeColumn* with_unit = nullptr;
  for (const TimeColumn* column : columns) {
    if (!column->forms.empty())
      refuse(*column,
             fmt::format("it holds clock times or units, but the problem has no unit of time; {}", advice));
    if (!column->header_unit) continue;
    if (with_unit != nullptr && with_unit->header_unit != column->header_unit)
      refuse(*column,
             fmt::format("its unit is not that of column {}, and the problem has no unit of time; {}",
                         with_unit->name, advice));
    with_unit = column;
  }
  if (settings.start) throw UsageError(fmt::format("--start needs a unit of time: {}", advice));
}

// The start is the given one, else the earliest moment at which a crew is available, else the earliest
// release.
std::optional<WallTime> find_start(const std::vector<TimeColumn*>& columns,
                                   const std::optional<WallTime>& given) {
  std::optional<int> offset = given ? given->offset : std::nullopt;
  for (const TimeColumn* column : columns) offset = offset ? offset : column->offset;
  // The earliest moment of each meaning, without and with a date.
  std::array<std::array<std::optional<double>, 2>, 4> earliest;
  for (const TimeColumn* column : columns) {
    for (std::size_t row = 0; row < column->forms.size(); ++row) {
      const Form form = column->forms[row];
      const double seconds = column->values[row] + (is_zoned(form) ? offset.value_or(0) : 0);
      std::optional<double>& least =
          earliest.at(static_cast<std::size_t>(column->meaning)).at(has_date(form) ? 1 : 0);
      if (is_moment(form)) least = std::min(least.value_or(seconds), seconds);
    }
  }
  std::optional<double> first_day;
  for (const auto& [undated, dated] : earliest) {
    if (dated && !first_day) first_day = std::floor(*dated / day_unit.size) * day_unit.size;
  }
  const auto on_first_day = [&](double seconds) {
    return WallTime{seconds + first_day.value_or(0), first_day.has_value(), offset};
  };
  if (given) return given->has_date ? WallTime{given->seconds, true, offset} : on_first_day(given->seconds);
  for (const Meaning meaning : {Meaning::available, Meaning::release}) {
    const auto& [undated, dated] = earliest.at(static_cast<std::size_t>(meaning));
    if (dated && (!undated || *dated < on_first_day(*undated).seconds)) return WallTime{*dated, true, offset};
    if (undated) return on_first_day(*undated);
  }
  return std::nullopt;
}

void drop_if_unusable(TimeColumn& column, const std::vector<TimeColumn*>& columns,
                      const TimeSettings& settings, std::vector<std::string>& warnings) {
  if (!column.may_be_dropped) return;
  const auto disagrees = [&](const TimeColumn* other) {
    return other->header_unit && column.header_unit && other->header_unit != column.header_unit;
  };
  const bool lacks_unit =
      !settings.unit && (!column.forms.empty() || std::ranges::any_of(columns, disagrees));
  if (!lacks_unit && !(std::ranges::any_of(column.forms, is_moment) && !find_start(columns, settings.start)))
    return;
  warnings.push_back(fmt::format(
      "{}: the column {} is ignored; to use it, give {}", column.file, in_quotes(column.name),
      lacks_unit ? "--speed with a unit or --time-unit, and --start for clock times" : "--start"));
  column = {};
}

double since_start(const TimeColumn& column, std::size_t row, const TimeScale& scale) {
  if (!scale.start)
    refuse(column, "it holds clock times, but nothing says when the plan begins; give --start");
  const Form form = column.forms[row];
  const double midnight = scale.start->has_date && !has_date(form)
                              ? std::floor(scale.start->seconds / day_unit.size) * day_unit.size
                              : 0;
  return column.values[row] + midnight + (is_zoned(form) ? scale.start->offset.value_or(0) : 0) -
         scale.start->seconds;
}

void convert(TimeColumn& column, const TimeScale& scale, std::vector<std::string>& warnings) {
  const auto warn = [&](std::string_view doubt) {
    warnings.push_back(fmt::format("{}: column {} {}", column.file, in_quotes(column.name), doubt));
  };
  const bool has_moments = std::ranges::any_of(column.forms, is_moment);
  bool is_long_ago = false;
  bool has_bare_numbers = false;
  for (std::size_t row = 0; row < column.values.size(); ++row) {
    double& value = column.values[row];
    const Form form = column.form_of(row);
    if (form == Form::number) {
      if (has_moments && is_given(value)) refuse(column, "it mixes clock times with plain numbers");
      has_bare_numbers |= is_given(value) && !column.header_unit;
      if (column.header_unit && column.header_unit->size != scale.unit_seconds)
        value = value * column.header_unit->size / scale.unit_seconds;
    } else {
      const double seconds = form == Form::duration ? value : since_start(column, row, scale);
      is_long_ago |= !has_date(form) && seconds < -day_unit.size / 2;
      value = std::max(0.0, seconds) / scale.unit_seconds;
    }
    if (std::isfinite(value) && value > limits::magnitude)
      refuse(column, fmt::format("a time is beyond the limit of {:g}", limits::magnitude));
  }
  if (is_long_ago)
    warn(
        "has clock times long before the start, which count as time 0; for the next day, add dates or write "
        "25:00 for 01:00");
  if (has_bare_numbers && !column.forms.empty())
    warn(fmt::format("mixes units with plain numbers, which are taken as {}", scale.unit));
  const auto is_unzoned = [](Form form) { return is_moment(form) && !is_zoned(form); };
  if (column.offset && std::ranges::any_of(column.forms, is_unzoned))
    warn("mixes times with and without an offset; those without are taken in the start's");
}

}  // namespace

TimeScale settle_times(const std::vector<TimeColumn*>& columns, TimeSettings settings,
                       std::vector<std::string>& warnings) {
  for (TimeColumn* column : columns) read_numbered_dates(*column, settings, warnings);
  if (!settings.unit && settings.takes_unit_from_durations) settings.unit = common_unit(columns);
  for (TimeColumn* column : columns) drop_if_unusable(*column, columns, settings, warnings);
  if (!settings.unit) {
    require_plain(columns, settings);
    return {};
  }
  const bool has_other_forms =
      std::ranges::any_of(columns, [](const TimeColumn* column) { return !column->forms.empty(); });
  const TimeScale scale{std::string(settings.unit->symbol), settings.unit->size,
                        settings.is_stated || settings.start || has_other_forms,
                        find_start(columns, settings.start)};
  for (TimeColumn* column : columns) {
    const auto crosses_days = [&](const MeasureUnit& unit) {
      return (unit.size >= day_unit.size) != (scale.unit_seconds >= day_unit.size) ||
             (unit.size > day_unit.size && unit != settings.unit);
    };
    if (settings.takes_unit_from_durations && std::ranges::any_of(units_in(*column), crosses_days))
      warnings.push_back(fmt::format("{}: column {} is converted with days of 24 hours and weeks of 7 days",
                                     column->file, in_quotes(column->name)));
    convert(*column, scale, warnings);
  }
  return scale;
}

}  // namespace minlat
