#include "io/table/heading.hpp"

#include "io/text/strings.hpp"
#include "io/units/units.hpp"

namespace minlat {
namespace {

// No heading is longer, and looking for a header should not copy a huge file that has no line ends.
constexpr std::size_t longest_heading = 200;

std::vector<std::string> words_of(std::string_view text) {
  const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
  std::string spaced;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (at > 0 && is_capital(c) && is_letter(text[at - 1]) && !is_capital(text[at - 1])) spaced += ' ';
    spaced += is_ascii(c) && !is_letter(c) && !is_digit(c) ? ' ' : c;
  }
  std::vector<std::string> words;
  for (const std::string_view word : split(spaced, " ")) words.push_back(lower_case(word));
  return words;
}

// East Asian keyboards type brackets of full width.
std::string with_plain_brackets(std::string_view heading) {
  std::string text(heading);
  replace_all(text, "（", "(");
  replace_all(text, "）", ")");
  return text;
}

}  // namespace

Heading::Heading(std::string_view text)
    : name(printable(text.substr(0, 4 * longest_heading), longest_heading)) {
  const std::string plain = with_plain_brackets(text.substr(0, longest_heading));
  text = plain;
  const std::size_t bracket = std::min(text.find_first_of("([", 1), text.size());
  words = words_of(text.substr(0, bracket));
  for (const std::string& word : words) key += word;
  stem = key;
  if (bracket < text.size()) {
    unit = lower_case(trim(text.substr(bracket + 1, text.find_first_of(")]", bracket) - bracket - 1)));
    // As in "(in minutes)" or "(min.)".
    for (const std::string& word : words_of(unit)) {
      if (unit.find_first_of(":/") == std::string::npos && unit_named(word)) unit = word;
    }
  } else if (words.size() > 1 && unit_named(words.back())) {
    unit = words.back();
    stem.resize(stem.size() - unit.size() - (words.size() > 2 && words.end()[-2] == "in" ? 2 : 0));
  }
}

}  // namespace minlat
