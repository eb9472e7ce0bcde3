#include "io/text/spelled_number.hpp"

#include <array>
#include <string>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

constexpr std::size_t longest_spelling = 100;
constexpr std::size_t group_digits = 3;

void replace_all(std::string& text, std::initializer_list<std::string_view> olds, char fresh) {
  for (const std::string_view old : olds) {
    for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; ++at) {
      text.erase(at, old.size() - 1)[at] = fresh;
    }
  }
}

std::string in_ascii(std::string_view cell) {
  std::string text(cell);
  if (std::all_of(text.begin(), text.end(), is_ascii)) return text;
  replace_all(text, {"\u2212", "\u2013"}, '-');
  replace_all(text, {"\u00a0", "\u202f", "\u2009"}, ' ');
  replace_all(text, {"\u2019", "\u2032"}, '\'');
  replace_all(text, {"\u201d", "\u2033"}, '"');
  return text;
}

// Whether `whole` is like "12 345 678", with `separator` between the groups.
bool is_grouped(std::string_view whole, char separator) {
  if (whole.starts_with('-') || whole.starts_with('+')) whole.remove_prefix(1);
  const std::size_t lead = whole.size() % (group_digits + 1);
  if (lead == 0 || whole.size() == lead || whole.starts_with('0')) return false;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    if (i % (group_digits + 1) == lead ? whole[i] != separator : !is_digit(whole[i])) return false;
  }
  return true;
}

std::optional<double> read_with_mark(std::string text, char mark, char other_mark) {
  const std::size_t whole_size = std::min(text.find(mark), text.size());
  if (text.find_first_of("., '", whole_size + 1) != std::string::npos) return std::nullopt;
  const std::string_view whole = std::string_view(text).substr(0, whole_size);
  for (const char separator : {other_mark, ' ', '\''}) {
    if (whole.find(separator) == std::string_view::npos) continue;
    if (!is_grouped(whole, separator)) return std::nullopt;
    std::erase(text, separator);
    break;
  }
  return parse_number(text, mark);
}

// Removes a hemisphere from either end and returns its sign, or 0 if there is none.
int take_hemisphere(std::string_view& text, std::string_view hemispheres) {
  for (const int sign : {1, -1}) {
    const char letter = hemispheres[sign > 0 ? 0 : 1];
    if (!text.starts_with(letter) && !text.ends_with(letter)) continue;
    text = trim(text.substr(text.starts_with(letter) ? 1 : 0, text.size() - 1));
    return sign;
  }
  return 0;
}

}  // namespace

SpelledNumber spelled_number(std::string_view cell) {
  if (const std::optional<double> plain = parse_number(cell)) {
    if (cell.find('.') == std::string_view::npos) return {plain, plain};
    if (!is_grouped(cell, '.')) return {plain, std::nullopt};
  } else if (const std::optional<double> with_comma = parse_number(cell, ',')) {
    if (!is_grouped(cell, ',')) return {std::nullopt, with_comma};
  }
  if (cell.size() > longest_spelling) return {};
  const std::string text = in_ascii(cell);
  return {read_with_mark(text, '.', ','), read_with_mark(text, ',', '.')};
}

std::optional<double> parse_degrees(std::string_view cell, std::string_view hemispheres) {
  if (const std::optional<double> plain = parse_number(cell)) return plain;
  if (const std::optional<double> plain = parse_number(cell, ',')) return plain;
  if (cell.size() > longest_spelling) return std::nullopt;
  std::string spelling = upper_case(in_ascii(cell));
  // Without symbols, only a hemisphere tells "N51 30.000" from a number with grouped digits.
  const bool sexagesimal = spelling.find_first_of("\xb0\xba:") != std::string::npos ||
                           spelling.find_first_of(hemispheres) != std::string::npos;
  replace_all(spelling, {","}, '.');
  if (sexagesimal) replace_all(spelling, {"\u00b0", "\u00ba", ":", "'", "\""}, ' ');

  std::string_view text = trim(spelling);
  int sign = take_hemisphere(text, hemispheres);
  if (text.starts_with('-')) {
    if (sign != 0) return std::nullopt;
    text.remove_prefix(1);
    sign = -1;
  }
  constexpr double sixty = 60;
  std::optional<double> degrees = parse_number(take_word(text));
  if (!degrees || *degrees < 0) return std::nullopt;
  for (const double parts : {sixty, sixty * sixty}) {
    if (!sexagesimal || text.empty()) break;
    const std::optional<double> count = parse_number(take_word(text));
    if (!count || *count < 0 || *count >= sixty) return std::nullopt;
    *degrees += *count / parts;
  }
  if (!text.empty()) return std::nullopt;
  return sign < 0 ? -*degrees : *degrees;
}

}  // namespace minlat
