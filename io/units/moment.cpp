#include "io/units/moment.hpp"

#include <date/date.h>
#include <fmt/format.h>

#include <cmath>
#include <sstream>

#include "io/text/strings.hpp"
#include "io/units/units.hpp"

namespace minlat {
namespace {

constexpr int hour_seconds = 3600;
constexpr int day_seconds = 24 * hour_seconds;
constexpr int first_year = 1900;
constexpr int last_year = 9999;

std::optional<double> seconds_of(const date::year_month_day& day) {
  if (!day.ok() || static_cast<int>(day.year()) < first_year || static_cast<int>(day.year()) > last_year)
    return std::nullopt;
  return static_cast<double>(date::sys_days(day).time_since_epoch().count()) * day_seconds;
}

// GCC takes a variable in the library's parser for uninitialised.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
std::optional<double> parse_date(std::string_view text, DateOrder order) {
  const std::size_t mark = text.find_first_of("-/.");
  if (mark == std::string_view::npos || text.size() > 10 || !is_digit(text.front())) return std::nullopt;
  const bool is_day_first = text[mark] == '.' || order == DateOrder::day_first;
  std::string format = mark == 4 ? "%Y-%m-%d" : is_day_first ? "%d-%m-%Y" : "%m-%d-%Y";
  std::ranges::replace(format, '-', text[mark]);
  std::istringstream stream{std::string(text)};
  date::year_month_day day{};
  date::from_stream(stream, format.c_str(), day);
  return !stream.fail() && stream.peek() == std::istringstream::traits_type::eof() ? seconds_of(day)
                                                                                   : std::nullopt;
}
#pragma GCC diagnostic pop

// Removes Z, UTC, +01, +0100 or +01:00 from the end of a time.
std::optional<int> take_offset(std::string& time) {
  for (const std::string_view utc : {"z", "utc", "gmt"}) {
    if (!time.ends_with(utc)) continue;
    time.erase(time.size() - utc.size());
    return 0;
  }
  const std::size_t sign = time.find_first_of("+-");
  if (sign == std::string::npos) return std::nullopt;
  std::string digits = time.substr(sign + 1);
  std::erase(digits, ':');
  if (digits.size() != 2 && digits.size() != 4) return std::nullopt;
  const std::optional<double> seconds =
      parse_hours(fmt::format("{}:{:0<2}", digits.substr(0, 2), digits.substr(2)));
  if (!seconds || *seconds >= day_seconds) return std::nullopt;
  const int offset = static_cast<int>(time[sign] == '-' ? -*seconds : *seconds);
  time.resize(sign);
  return offset;
}

std::optional<WallTime> parse_time_of_day(std::string_view text) {
  std::string time = lower_case(text);
  std::erase(time, ' ');
  const std::optional<int> offset = take_offset(time);
  const bool is_afternoon = time.ends_with("pm");
  const bool has_half = is_afternoon || time.ends_with("am");
  if (has_half) time.resize(time.size() - 2);
  std::optional<double> seconds = parse_hours(has_half && is_digits(time) ? time + ":00" : time);
  if (!seconds || (has_half && *seconds >= 13 * hour_seconds)) return std::nullopt;
  if (has_half) seconds = std::fmod(*seconds, day_seconds / 2) + (is_afternoon ? day_seconds / 2 : 0);
  return WallTime{*seconds, false, offset};
}

}  // namespace

std::optional<WallTime> parse_wall_time(std::string_view text, DateOrder order) {
  const std::size_t gap = std::min(text.find_first_of("T ,"), text.size());
  const std::optional<double> day = parse_date(text.substr(0, gap), order);
  if (!day) return parse_time_of_day(text);
  if (gap == text.size()) return WallTime{*day, true};
  const std::optional<WallTime> time = parse_time_of_day(text.substr(gap + 1));
  if (!time || time->seconds > day_seconds) return std::nullopt;
  return WallTime{*day + time->seconds, true, time->offset};
}

std::optional<WallTime> parse_wall_time(std::string_view text) {
  const std::optional<WallTime> one = parse_wall_time(text, DateOrder::day_first);
  if (one && (!one->has_date || is_digits(text.substr(0, 4)))) return one;
  const std::optional<WallTime> another = parse_wall_time(text, DateOrder::month_first);
  if (one && another && one->seconds != another->seconds) return std::nullopt;
  return one ? one : another;
}

std::optional<WallTime> compact_date(double number) {
  constexpr double least = 19'700'101;
  constexpr double most = 21'001'231;
  if (!(number >= least && number <= most) || number != std::floor(number)) return std::nullopt;
  const auto digits = static_cast<int>(number);
  const std::optional<double> day =
      seconds_of(date::year(digits / 10'000) / (digits / 100 % 100) / (digits % 100));
  return day ? std::optional(WallTime{*day, true}) : std::nullopt;
}

WallTime spreadsheet_date(double days) {
  constexpr double days_until_1970 = 25'569;
  return {std::round((days - days_until_1970) * day_seconds), true};
}

std::string to_text(const WallTime& time) {
  // The calendar ends in the year 32767.
  constexpr double latest = 9e11;
  const auto seconds = static_cast<std::int64_t>(std::round(std::clamp(time.seconds, -latest, latest)));
  std::string text = time.has_date ? date::format("%FT%T", date::sys_seconds(std::chrono::seconds(seconds)))
                                   : fmt::format("{:02}:{:02}:{:02}", seconds / hour_seconds,
                                                 seconds / 60 % 60, seconds % 60);
  if (!time.offset) return text;
  const int minutes = std::abs(*time.offset) / 60;
  return text + fmt::format("{}{:02}:{:02}", *time.offset < 0 ? '-' : '+', minutes / 60, minutes % 60);
}

std::string hour_and_minute(const WallTime& start, double seconds) {
  constexpr std::int64_t day_minutes = 24 * 60;
  const double since_midnight =
      start.seconds - std::floor(start.seconds / day_seconds) * day_seconds + seconds;
  const std::int64_t minutes = std::llround(std::min(since_midnight / 60, 1e15));
  const std::string clock = fmt::format("{:02}:{:02}", minutes % day_minutes / 60, minutes % 60);
  return minutes < day_minutes ? clock : fmt::format("{} +{}", clock, minutes / day_minutes);
}

}  // namespace minlat
