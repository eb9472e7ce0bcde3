#include "io/text/strings.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>
#include <utf8proc.h>

#include <array>
#include <cmath>
#include <memory>

namespace minlat {
namespace {

constexpr std::array<std::string_view, 5> wide_spaces = {"\u00a0", "\u200b", "\u202f", "\u3000", "\ufeff"};

// The bytes of white space at one end of `text`.
std::size_t space_at(std::string_view text, bool front) {
  if (text.empty()) return 0;
  const char edge = front ? text.front() : text.back();
  if (is_ascii(edge)) return is_space(edge) ? 1 : 0;
  for (const std::string_view space : wide_spaces) {
    if (front ? text.starts_with(space) : text.ends_with(space)) return space.size();
  }
  return 0;
}

std::string with_letters_moved(std::string_view text, char from, char to) {
  std::string result(text);
  for (char& c : result) {
    if (c >= from && c <= from + ('z' - 'a')) c = static_cast<char>(c - from + to);
  }
  return result;
}

struct Character {
  std::int32_t code = 0;  // or the byte, if that is not UTF-8
  std::size_t bytes = 1;
  bool is_control = true;
};

Character first_character(std::string_view text) {
  const auto byte = static_cast<unsigned char>(text.front());
  if (is_ascii(text.front())) return {byte, 1, is_control(text.front())};
  std::int32_t code = 0;
  const auto bytes =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
  if (bytes < 0) return {byte};
  const auto is_within = [=](std::int32_t first, std::int32_t last) { return code >= first && code <= last; };
  return {code, static_cast<std::size_t>(bytes),
          code <= 0x9f || code == 0x61c || is_within(0x200e, 0x200f) || is_within(0x2028, 0x202e) ||
              is_within(0x2066, 0x2069)};
}

std::string escape_controls(std::string_view text, bool keeps_lines) {
  std::string result;
  std::size_t copied = 0;
  for (std::size_t at = 0; at < text.size();) {
    const Character character = first_character(text.substr(at));
    if (character.is_control && !(keeps_lines && character.code == '\n')) {
      result.append(text, copied, at - copied).append(fmt::format("\\u{:04x}", character.code));
      copied = at + character.bytes;
    }
    at += character.bytes;
  }
  result.append(text, copied);
  return result;
}

}  // namespace

std::string_view trim(std::string_view text) {
  const auto is_visible = [](char c) { return c > ' ' && is_ascii(c); };
  if (!text.empty() && is_visible(text.front()) && is_visible(text.back())) return text;
  while (const std::size_t bytes = space_at(text, true)) text.remove_prefix(bytes);
  while (const std::size_t bytes = space_at(text, false)) text.remove_suffix(bytes);
  return text;
}

std::string_view take_word(std::string_view& text) {
  std::size_t begin = 0;
  while (begin < text.size() && is_space(text[begin])) ++begin;
  std::size_t end = begin;
  while (end < text.size() && !is_space(text[end])) ++end;
  const std::string_view word = text.substr(begin, end - begin);
  text.remove_prefix(end);
  return word;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (const std::string_view part = trim(text.substr(0, end)); !part.empty()) parts.push_back(part);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return parts;
}

std::string lower_case(std::string_view text) { return with_letters_moved(text, 'A', 'a'); }
std::string upper_case(std::string_view text) { return with_letters_moved(text, 'a', 'A'); }

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
}

std::string with_controls_escaped(std::string_view text) { return escape_controls(text, false); }
std::string for_terminal(std::string_view lines) { return escape_controls(lines, true); }

std::string printable(std::string_view text, std::size_t longest) {
  std::string result;
  for (std::size_t characters = 0; !text.empty(); ++characters) {
    if (characters == longest) return result + "...";
    const Character character = first_character(text);
    result += character.is_control ? " " : text.substr(0, character.bytes);
    text.remove_prefix(character.bytes);
  }
  return result;
}

std::string in_quotes(std::string_view text) { return '"' + printable(text) + '"'; }

std::string in_shell_quotes(const std::string& word) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '='; };
  return !word.empty() && std::ranges::all_of(word, is_plain) ? word : '"' + word + '"';
}

std::string listed(const std::vector<std::string>& names, std::size_t most) {
  std::string text;
  for (std::size_t index = 0; index < std::min(most, names.size()); ++index)
    text += (index == 0 ? "" : index + 1 == names.size() ? " and " : ", ") + in_quotes(names[index]);
  return names.size() > most ? text + " and " + std::to_string(names.size() - most) + " more" : text;
}

std::optional<double> parse_number(std::string_view text, char decimal_mark) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* const begin = std::to_address(text.begin());
  const char* const end = begin + text.size();
  const fast_float::parse_options spelling(fast_float::chars_format::general, decimal_mark);
  const auto [stop, error] = fast_float::from_chars_advanced(begin, end, value, spelling);
  if (error != std::errc() || stop != end || !std::isfinite(value)) return std::nullopt;
  return value + 0.0;  // no negative zero
}

}  // namespace minlat
