#include "io/table/written_point.hpp"

#include <cmath>

#include "io/text/limits.hpp"
#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {

std::optional<WrittenPoint> parse_point(std::string_view cell) {
  const std::string text = upper_case(cell);
  const std::size_t keyword = text.find("POINT");
  WrittenPoint point{.is_wkt = keyword != std::string::npos,
                     .is_projected = text.starts_with("SRID=") && !text.starts_with("SRID=4")};
  const std::size_t first = point.is_wkt ? text.find('(', keyword) : 0;
  if (first == std::string::npos || (point.is_wkt && text.find(',') != std::string::npos))
    return std::nullopt;
  const std::vector<std::string_view> words = split(std::string_view(text).substr(first), "()[], ;|");
  if (words.size() < 2 || words.size() > (point.is_wkt ? 4 : 2)) return std::nullopt;
  const std::optional<double> one = parse_number(words[0]);
  const std::optional<double> another = parse_number(words[1]);
  // "60,2" is a number with a decimal comma.
  if (!one || !another || std::abs(*one) > limits::magnitude || std::abs(*another) > limits::magnitude ||
      spelled_number(cell).exists())
    return std::nullopt;
  point.first = *one;
  point.second = *another;
  return point;
}

}  // namespace minlat
