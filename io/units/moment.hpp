#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace minlat {

// A point in time as it is written on a wall clock.
struct WallTime {
  double seconds = 0;  // since 1970, or since midnight if it has no date
  bool has_date = false;
  std::optional<int> offset = std::nullopt;  // seconds ahead of UTC
};

// How to read a date such as 3/1/2025.
enum class DateOrder : std::uint8_t { day_first, month_first };

// Reads "08:30", "8:30 pm", ISO 8601 with or without an offset, 1.3.2025, 3/1/2025 or 1 Mar 2025, each with
// any time.
std::optional<WallTime> parse_wall_time(std::string_view text, DateOrder order);
// The same, unless the two orders give different days.
std::optional<WallTime> parse_wall_time(std::string_view text);
// Whether the text of a moment has a time of day, and is not a date alone.
bool names_hour(std::string_view text);

// The date of a number such as 20250130, and of a spreadsheet's count of days.
std::optional<WallTime> compact_date(double number);
WallTime spreadsheet_date(double days);

// The midnight at which the day of these seconds begins.
double midnight_before(double seconds);
// Whole seconds, within the calendar, which ends in the year 32767.
std::int64_t calendar_seconds(double seconds);

// In ISO 8601, or as HH:MM:SS with hours that go on past 24.
std::string to_text(const WallTime& time);
// The clock so many seconds after `start`, with the days that have begun since.
std::string hour_and_minute(const WallTime& start, double seconds);

}  // namespace minlat
