#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace minlat {

struct MeasureUnit {
  enum class Kind : std::uint8_t { time, length, mass, angle };

  std::string_view symbol;
  Kind kind = Kind::time;
  double size = 1;  // in seconds or metres

  bool operator==(const MeasureUnit&) const = default;
};

inline constexpr MeasureUnit second_unit{"s", MeasureUnit::Kind::time, 1};
inline constexpr MeasureUnit minute_unit{"min", MeasureUnit::Kind::time, 60};
inline constexpr MeasureUnit day_unit{"d", MeasureUnit::Kind::time, 86'400};
inline constexpr MeasureUnit kilometre_unit{"km", MeasureUnit::Kind::length, 1000};

// The unit that a word names, in any letter case. "m" is a minute where a time is wanted.
std::optional<MeasureUnit> unit_named(std::string_view word,
                                      std::optional<MeasureUnit::Kind> kind = std::nullopt);

// An amount as people write it: "45 min", "1,5 h", "1h 30m", "PT45M" or "800 m".
struct Quantity {
  double amount = 0;
  MeasureUnit unit;  // the last one named
};
std::optional<Quantity> parse_quantity(std::string_view text, MeasureUnit::Kind kind);

// The seconds in "H:MM" or "H:MM:SS", with any number of hours.
std::optional<double> parse_hours(std::string_view text);
// The seconds in a quantity of time, in "0:45:00", or in "1 days 02:00:00".
std::optional<double> parse_duration(std::string_view text);

// The value of --speed: a plain number, or one in km/h, mph, m/s and the like.
struct Speed {
  double amount = 1;
  std::optional<MeasureUnit> length = std::nullopt, time = std::nullopt;

  bool operator==(const Speed&) const = default;
};
std::optional<Speed> parse_speed(std::string_view text);

}  // namespace minlat
