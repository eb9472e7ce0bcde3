#include "io/units/moment.hpp"

#include <date/date.h>
#include <fmt/format.h>

#include <cmath>
#include <sstream>
#include <vector>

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

// Removes from the front of `text` what fits the format.
// GCC takes a variable in the library's parser for uninitialised.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
bool take(std::string_view& text, const std::string& format, date::year_month_day& day,
          std::chrono::minutes& offset) {
  std::istringstream stream{std::string(text)};
  date::fields<std::chrono::seconds> fields;
  date::from_stream(stream, format.c_str(), fields, static_cast<std::string*>(nullptr), &offset);
  if (stream.fail()) return false;
  day = fields.ymd;
  text.remove_prefix(text.size() - std::max<std::streamsize>(0, stream.rdbuf()->in_avail()));
  return true;
}
#pragma GCC diagnostic pop

std::vector<std::string> date_formats(std::string_view text, DateOrder order) {
  const std::size_t mark = text.find_first_of("-/. ");
  if (mark == std::string_view::npos || text.find(':') < mark) return {};
  if (is_letter(text.front())) return {"%b %d, %Y", "%b %d %Y"};
  const bool is_day_first = text[mark] == '.' || order == DateOrder::day_first;
  const std::string start = mark + 1 < text.size() && is_letter(text[mark + 1]) ? "%d-%b-"
                            : is_day_first                                      ? "%d-%m-"
                                                                                : "%m-%d-";
  std::vector formats =
      mark == 4 ? std::vector<std::string>{"%Y-%m-%d"} : std::vector{start + "%Y", start + "%y"};
  for (std::string& format : formats) std::ranges::replace(format, '-', text[mark]);
  return formats;
}

std::optional<double> take_date(std::string_view& text, DateOrder order) {
  for (const std::string& format : date_formats(text, order)) {
    std::string_view rest = text;
    date::year_month_day day{};
    std::chrono::minutes unused{};
    const std::optional<double> seconds = take(rest, format, day, unused) ? seconds_of(day) : std::nullopt;
    if (!seconds || rest.find_first_of("T ,") != (rest.empty() ? std::string_view::npos : 0)) continue;
    text = rest;
    return seconds;
  }
  return std::nullopt;
}

// Z, UTC, +01, +0100 or +01:00.
std::optional<int> parse_offset(std::string_view text) {
  constexpr std::chrono::hours widest(14);
  if (is_one_of(text, {"z", "utc", "gmt"})) return 0;
  // The library overflows on a sign that lacks its hours.
  if (text.size() < 3 || !is_digit(text[1]) || (!is_digit(text[2]) && text[2] != ':')) return std::nullopt;
  date::year_month_day unused{};
  std::chrono::minutes offset{};
  const char* const format = text.find(':') == std::string_view::npos ? "%z" : "%Ez";
  if (!take(text, format, unused, offset) || !text.empty() || offset < -widest || offset > widest)
    return std::nullopt;
  return static_cast<int>(std::chrono::seconds(offset).count());
}

std::optional<WallTime> parse_time_of_day(std::string_view text) {
  std::string time = lower_case(text);
  std::erase(time, ' ');
  replace_all(time, ".m.", "m");
  const std::size_t zone = std::min(time.find_first_of("+-zug"), time.size());
  const std::optional<int> offset = zone < time.size() ? parse_offset(time.substr(zone)) : std::nullopt;
  if (zone < time.size() && !offset) return std::nullopt;
  time.resize(zone);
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
  constexpr std::size_t longest_moment = 60;
  if (text.size() > longest_moment) return std::nullopt;
  const std::optional<double> day = take_date(text, order);
  if (day && text.empty()) return WallTime{*day, true};
  const std::optional<WallTime> time = parse_time_of_day(text.substr(day ? 1 : 0));
  if (!time || (day && time->seconds > day_seconds)) return std::nullopt;
  // 08:00-10:00 is a span of time. Programs that write an offset also write seconds, or a T after the date.
  const std::size_t dash = text.find('-');
  const bool is_stamp = text.starts_with('T') || std::ranges::count(text.substr(0, dash), ':') > 1;
  if (dash != std::string_view::npos && (!day || (!is_stamp && time->seconds < -time->offset.value_or(0))))
    return std::nullopt;
  return WallTime{day.value_or(0) + time->seconds, day.has_value(), time->offset};
}

std::optional<WallTime> parse_wall_time(std::string_view text) {
  const std::optional<WallTime> one = parse_wall_time(text, DateOrder::day_first);
  if (one && (!one->has_date || is_digits(text.substr(0, 4)))) return one;
  const std::optional<WallTime> another = parse_wall_time(text, DateOrder::month_first);
  if (one && another && one->seconds != another->seconds) return std::nullopt;
  return one ? one : another;
}

bool names_hour(std::string_view text) {
  return text.find(':') != std::string_view::npos || text.ends_with('m') || text.ends_with('M') ||
         text.ends_with('.');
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

double midnight_before(double seconds) { return std::floor(seconds / day_seconds) * day_seconds; }

std::int64_t calendar_seconds(double seconds) {
  constexpr double latest = 9e11;
  return std::llround(std::floor(std::clamp(seconds, -latest, latest)));
}

std::string to_text(const WallTime& time) {
  const std::int64_t seconds = calendar_seconds(std::round(time.seconds));
  std::string text = time.has_date ? date::format("%FT%T", date::sys_seconds(std::chrono::seconds(seconds)))
                                   : fmt::format("{:02}:{:02}:{:02}", seconds / hour_seconds,
                                                 seconds / 60 % 60, seconds % 60);
  if (!time.offset) return text;
  const int minutes = std::abs(*time.offset) / 60;
  return text + fmt::format("{}{:02}:{:02}", *time.offset < 0 ? '-' : '+', minutes / 60, minutes % 60);
}

std::string hour_and_minute(const WallTime& start, double seconds) {
  constexpr std::int64_t day_minutes = 24 * 60;
  const double since_midnight = start.seconds - midnight_before(start.seconds) + seconds;
  const std::int64_t minutes = std::llround(std::min(since_midnight / 60, 1e15));
  const std::string clock = fmt::format("{:02}:{:02}", minutes % day_minutes / 60, minutes % 60);
  return minutes < day_minutes ? clock : fmt::format("{} +{}", clock, minutes / day_minutes);
}

}  // namespace minlat
