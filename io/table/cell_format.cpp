#include "io/table/cell_format.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/text/strings.hpp"
#include "io/units/moment.hpp"
#include "io/units/units.hpp"

namespace minlat {

// From 27 on, these are East Asian or Thai. Some are a date in one language and a time in another, which the
// number then tells.
CellFormat CellFormat::built_in(int id) {
  const auto is_in = [=](int first, int last) { return id >= first && id <= last; };
  if (is_in(18, 21) || is_in(32, 33) || is_in(45, 47) || is_in(75, 76) || is_in(78, 80))
    return {Display::time};
  if (id == 22 || id == 77) return {Display::day_and_time};
  return {is_in(14, 17) || is_in(27, 36) || is_in(50, 58) || is_in(71, 81) ? Display::day : Display::number};
}

CellFormat CellFormat::of_code(std::string_view code) {
  const std::string format = lower_case(code);
  std::string symbols, literal;
  for (std::size_t at = 0; at < format.size() && format[at] != ';'; ++at) {
    const char c = format[at];
    if (c == '[' || c == '"') {
      const std::size_t close = std::min(format.find(c == '[' ? ']' : '"', at + 1), format.size());
      const std::string inside = format.substr(at + 1, close - at - 1);
      // Brackets also hold colours, conditions and languages.
      if (c == '[' && is_one_of(inside, {"h", "hh", "m", "mm", "s", "ss"})) return {Display::time};
      if (c == '"') literal += inside;
      at = close;
    } else if (c == '\\' || c == '_' || c == '*') {
      literal += format.substr(++at, c == '\\' ? 1 : 0);
    } else {
      symbols += c;
    }
  }
  const bool has_time = symbols.find_first_of("hs") != std::string::npos;
  if (symbols.find_first_of("dy") != std::string::npos)
    return {has_time ? Display::day_and_time : Display::day};
  if (has_time) return {Display::time};
  const std::vector<std::string_view> words = split(literal, " .");
  const std::optional<MeasureUnit> unit = words.size() == 1 ? unit_named(words.front()) : std::nullopt;
  return {Display::number, unit && unit->kind == MeasureUnit::Kind::time ? unit->symbol : ""};
}

// A moment is a count of days. One that is shown as a time alone may still have a date.
std::string CellFormat::text_of(double number, bool counts_from_1904) const {
  constexpr double days_until_1904 = 1462;
  constexpr double most_days_of_a_duration = 366;
  if (display == Display::number || number < 0)
    return fmt::format("{}{}{}", number, time_unit.empty() ? "" : " ", time_unit);
  if (number < (display == Display::time ? most_days_of_a_duration : 1))
    return to_text({number * day_unit.size});
  const std::string moment = to_text(spreadsheet_date(number + (counts_from_1904 ? days_until_1904 : 0)));
  return display == Display::day && number == std::floor(number) ? moment.substr(0, moment.find('T'))
                                                                 : moment;
}

}  // namespace minlat
