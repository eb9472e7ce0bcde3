#include "io/units/numbered_moments.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

using ReadNumber = std::optional<WallTime> (*)(double number);

std::optional<WallTime> serial_date(double number) {
  constexpr double year_2010 = 40'179;
  constexpr double year_2040 = 51'136;
  return number >= year_2010 && number <= year_2040 ? std::optional(spreadsheet_date(number)) : std::nullopt;
}

// 830 is 08:30.
std::optional<WallTime> clock_without_colon(double number) {
  constexpr double midnight = 2400;
  const double minutes = std::fmod(number, 100);
  if (number > midnight || number != std::floor(number) || minutes >= 60) return std::nullopt;
  return WallTime{((number - minutes) / 100 * 60 + minutes) * minute_unit.size};
}

// 202503010830, also with seconds.
std::optional<WallTime> compact_moment(double number) {
  constexpr double least_with_seconds = 1e13;
  const double seconds = number < least_with_seconds ? 0 : std::fmod(number, 100);
  const double digits = number < least_with_seconds ? number : (number - seconds) / 100;
  const std::optional<WallTime> day = compact_date(std::floor(digits / 10'000));
  const std::optional<WallTime> time = clock_without_colon(std::fmod(digits, 10'000));
  if (!day || !time || seconds >= 60) return std::nullopt;
  return WallTime{day->seconds + time->seconds + seconds, true};
}

bool is_whole_number(double value) { return value == std::floor(value); }

// Whether the column has numbers only, and all that are given pass the test.
bool all_numbers(const TimeColumn& column, const auto& test) {
  return column.meaning != TimeColumn::Meaning::duration && column.cells.empty() &&
         std::ranges::all_of(column.values,
                             [&](double value) { return !TimeColumn::is_given(value) || test(value); }) &&
         std::ranges::any_of(column.values, TimeColumn::is_given);
}

void read_as(TimeColumn& column, ReadNumber read, std::string_view kind, Remarks& remarks) {
  using enum TimeColumn::Form;
  const bool has_days = read == compact_date || (read == serial_date && all_numbers(column, is_whole_number));
  for (double& value : column.values) {
    const std::optional<WallTime> time = TimeColumn::is_given(value) ? read(value) : std::nullopt;
    TimeColumn::Cell& cell = column.cells.emplace_back();
    if (!time) continue;
    cell = {has_days ? day : time->has_date ? date : time_of_day, time->offset};
    value = time->seconds;
  }
  column.note(remarks, fmt::format("holds {}", kind));
}

// Such numbers are also seconds of a day, or any time at all in a problem without units.
bool are_serial_dates(const TimeColumn& column, const TimeSettings& settings) {
  if (column.header_unit || !all_numbers(column, serial_date)) return false;
  if (lower_case(column.name).find("date") != std::string::npos) return true;
  if (!settings.unit)
    return !settings.has_bare_distances && std::ranges::count_if(column.values, TimeColumn::is_given) > 2;
  return settings.unit != second_unit || (settings.start && settings.start->has_date) ||
         !all_numbers(column, is_whole_number);
}

// The hour of --start, or else the earliest of any column.
std::optional<double> first_hour(TimeColumns columns, const TimeSettings& settings) {
  if (settings.start) return settings.start->seconds - midnight_before(settings.start->seconds);
  std::optional<double> first;
  for (const TimeColumn* column : columns) {
    for (std::size_t row = 0; row < column->cells.size(); ++row) {
      const double hour = column->values[row] - midnight_before(column->values[row]);
      if (column->cells[row].is_moment()) first = std::min(first.value_or(hour), hour);
    }
  }
  return first;
}

// A spreadsheet drops the zero of 0830, and keeps 08:30 as 0.354. People also write 8.30. No shift is over
// after 15 minutes.
void doubt_hidden_clocks(const TimeColumn& column, std::optional<double> hour, const TimeSettings& settings,
                         Remarks& remarks) {
  constexpr double earliest_workday = 5 * 3600;
  constexpr double hours_of_day = 24;
  const MeasureUnit unit = settings.unit.value_or(day_unit);
  const bool is_shift_end = column.meaning == TimeColumn::Meaning::until && !settings.has_bare_distances;
  const auto is_later_clock = [=](double number) {
    const std::optional<WallTime> time = clock_without_colon(number);
    return hour && time && time->seconds >= std::max(*hour, earliest_workday);
  };
  const auto is_dotted_clock = [=](double number) {
    return std::round(100 * number) / 100 == number && is_later_clock(std::round(100 * number));
  };
  const bool has_dotted_clocks =
      all_numbers(column, is_dotted_clock) && !all_numbers(column, is_whole_number);
  const auto is_too_small = [&](double number) {
    return is_shift_end ? number <= hours_of_day : hour && number < 1;
  };
  if (column.header_unit || unit.size > minute_unit.size ||
      (!all_numbers(column, is_later_clock) && !has_dotted_clocks && !all_numbers(column, is_too_small)))
    return;
  column.doubt(remarks,
               fmt::format("its numbers may be clock times; write those like 08:30, or head it \"{} ({})\"",
                           column.name, unit.symbol));
}

}  // namespace

std::optional<WallTime> unix_time(double number) {
  constexpr double year_2001 = 1e9;
  constexpr double year_2065 = 3e9;
  const double seconds = number > year_2065 ? number / 1000 : number;
  return seconds >= year_2001 && seconds <= year_2065 ? std::optional(WallTime{seconds, true, 0})
                                                      : std::nullopt;
}

void read_numbered_moments(TimeColumns columns, const TimeSettings& settings, Remarks& remarks) {
  const bool has_padded_clocks = std::ranges::any_of(columns, [](const TimeColumn* column) {
    return column->has_padded_number && all_numbers(*column, clock_without_colon);
  });
  const bool has_units = settings.unit || !settings.has_bare_distances;
  for (TimeColumn* column : columns) {
    if (has_units && all_numbers(*column, unix_time)) {
      read_as(*column, unix_time, "Unix times", remarks);
    } else if (has_units && all_numbers(*column, compact_moment)) {
      read_as(*column, compact_moment, "moments such as 202501300830", remarks);
    } else if (all_numbers(*column, compact_date)) {
      read_as(*column, compact_date, "dates such as 20250130", remarks);
    } else if (are_serial_dates(*column, settings)) {
      read_as(*column, serial_date, "a spreadsheet's dates", remarks);
    } else if (has_padded_clocks && !column->header_unit && all_numbers(*column, clock_without_colon)) {
      read_as(*column, clock_without_colon, "clock times such as 0830", remarks);
    }
  }
  const std::optional<double> hour = first_hour(columns, settings);
  for (const TimeColumn* column : columns) doubt_hidden_clocks(*column, hour, settings, remarks);
}

}  // namespace minlat
