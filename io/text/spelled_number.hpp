#pragma once

#include <optional>
#include <string_view>

namespace minlat {

// What a cell may mean. "1,234" has both readings, "1,5" and "1.234,5" only the second.
struct SpelledNumber {
  std::optional<double> with_point, with_comma;  // by decimal mark

  bool exists() const { return with_point || with_comma; }
  bool is_ambiguous() const { return with_point && with_comma && *with_point != *with_comma; }
  double value() const { return with_point ? *with_point : with_comma.value_or(0); }
};

// Takes both decimal marks, and thousands grouped by the other mark, a space or an apostrophe.
SpelledNumber spelled_number(std::string_view cell);

// Decimal degrees with either mark, or degrees, minutes and seconds; with a sign, or with one of
// `hemispheres` ("NS" or "EW") at either end.
std::optional<double> parse_degrees(std::string_view cell, std::string_view hemispheres);

}  // namespace minlat
