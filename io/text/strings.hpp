#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace minlat {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
inline bool is_control(char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7f'; }
inline bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80U; }

inline bool is_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

// "7" for "7.0", as a whole number is written once it has been through floating point.
inline std::string_view without_zero_fraction(std::string_view text) {
  const std::string_view whole = text.substr(0, text.size() - 2);
  return text.ends_with(".0") && is_digits(whole) ? whole : text;
}

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

// Without the white space at both ends, which includes no-break and zero-width spaces.
std::string_view trim(std::string_view text);
// Removes the first word from `text` and returns it.
std::string_view take_word(std::string_view& text);
// The parts between any of the `separators`, trimmed, but for the empty ones.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);
std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
void replace_all(std::string& text, std::string_view from, std::string_view to);

// Control characters are those of C0 and C1, those that turn the direction of text or break its line, and any
// byte that is not UTF-8. This spells them as JSON does: \u001b.
std::string with_controls_escaped(std::string_view text);
// The same, but for the ends of lines. All that goes to standard output or error passes through this.
std::string for_terminal(std::string_view lines);

// With spaces for control characters, and cut after `longest` characters.
std::string printable(std::string_view text, std::size_t longest = 60);
// The same in quotation marks, for messages.
std::string in_quotes(std::string_view text);
// A word of a command line, in quotation marks if a shell needs them.
std::string in_shell_quotes(const std::string& word);

// The first few in quotation marks: "a", "b", "c" and 4 more.
std::string listed(const std::vector<std::string>& names, std::size_t most = 3);

// A finite number in C's spelling that fills all of `text`.
std::optional<double> parse_number(std::string_view text, char decimal_mark = '.');

}  // namespace minlat
