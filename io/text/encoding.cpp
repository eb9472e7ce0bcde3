#include "io/text/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <uchardet.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <memory>
#include <utility>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t sample_bytes = std::size_t{1} << 16U;
constexpr const char* western = "WINDOWS-1252";

// Removes a byte-order mark and returns the encoding that it names.
std::string take_mark(std::string& bytes) {
  constexpr std::array<std::pair<std::string_view, const char*>, 5> marks = {{
      {"\xef\xbb\xbf", "UTF-8"},
      {"\xff\xfe\0\0"sv, "UTF-32LE"},
      {"\0\0\xfe\xff"sv, "UTF-32BE"},
      {"\xff\xfe", "UTF-16LE"},
      {"\xfe\xff", "UTF-16BE"},
  }};
  for (const auto& [mark, encoding] : marks) {
    if (!bytes.starts_with(mark)) continue;
    bytes.erase(0, mark.size());
    return encoding;
  }
  return "";
}

// Digits and delimiters leave every other byte of UTF-16 zero.
std::string unmarked_utf16(std::string_view bytes) {
  const std::string_view sample = bytes.substr(0, sample_bytes);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more <= sample.size() / 4 || fewer > more / 8) return "";
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

// The bytes of the character beyond ASCII that starts `bytes`, or 0 if that is not valid UTF-8.
std::size_t wide_character_size(std::string_view bytes) {
  constexpr std::array<std::uint32_t, 4> least_with_more = {0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(bytes.front());
  const unsigned more = lead >= 0xf0U ? 3 : lead >= 0xe0U ? 2 : 1;
  if (lead < 0xc0U || lead >= 0xf8U || bytes.size() <= more) return 0;
  std::uint32_t code = lead & (0x3fU >> more);
  for (const unsigned char byte : bytes.substr(1, more)) {
    if ((byte & 0xc0U) != 0x80U) return 0;
    code = code << 6U | (byte & 0x3fU);
  }
  const bool surrogate = code >= 0xd800 && code < 0xe000;
  return code < least_with_more[more] || code > 0x10ffff || surrogate ? 0 : 1 + more;
}

// A few stray bytes in UTF-8 are damage to report, and no reason to misread all the rest.
bool is_mostly_utf8(std::string_view bytes) {
  constexpr std::size_t characters_per_stray = 3;
  std::size_t characters = 0;
  std::size_t strays = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (is_ascii(bytes[at])) continue;
    const std::size_t size = wide_character_size(bytes.substr(at));
    ++(size > 0 ? characters : strays);
    if (size > 0) at += size - 1;
  }
  return characters >= characters_per_stray * strays;
}

// False if the bytes are not in that encoding; `text` then ends where they went wrong.
bool convert(std::string& bytes, const std::string& encoding, std::string& text) {
  text.clear();
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return false;
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string buffer(sample_bytes, '\0');
  char* from = bytes.data();
  std::size_t left = bytes.size();
  for (bool flushed = false; !flushed;) {
    flushed = left == 0;
    char* to = buffer.data();
    std::size_t room = buffer.size();
    const std::size_t outcome = iconv(opened, flushed ? nullptr : &from, &left, &to, &room);
    const bool failed = outcome == static_cast<std::size_t>(-1) && errno != E2BIG;
    text.append(buffer.data(), to);
    if (failed) return false;
  }
  return is_utf8(text);
}

// Accents stand alone among ASCII letters; other scripts come in runs.
bool is_mostly_latin(std::string_view words) {
  return std::count_if(words.begin(), words.end(), is_letter) >=
         std::count_if(words.begin(), words.end(), [](char c) { return !is_ascii(c); });
}

std::string guess_code_page(std::string_view bytes) {
  // The numbers would drown the few words that tell anything.
  std::string words;
  for (std::size_t begin = 0, end = 0; begin < bytes.size() && words.size() < sample_bytes; begin = end + 1) {
    end = std::min(bytes.find_first_of(",;\t\n\r\"", begin), bytes.size());
    const std::string_view cell = bytes.substr(begin, end - begin).substr(0, sample_bytes);
    if (!std::all_of(cell.begin(), cell.end(), is_ascii)) words.append(cell).append(" ");
  }
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), words.data(), words.size());
  uchardet_data_end(detector.get());
  const std::string guess = upper_case(uchardet_get_charset(detector.get()));
  // From a few names it often picks a rare Latin code page, where spreadsheets write only these.
  const bool common = is_one_of(guess, {"WINDOWS-1250", "WINDOWS-1257", "ISO-8859-2", "ISO-8859-9"});
  return guess.empty() || (is_mostly_latin(words) && !common) ? western : guess;
}

void decode_by_guess(Source& source) {
  std::string text;
  for (const std::string& guess :
       {guess_code_page(source.text), std::string(western), std::string("LATIN1")}) {
    if (!convert(source.text, guess, text)) continue;
    source.text = std::move(text);
    source.warn(fmt::format("not UTF-8, so read as {}; if names look wrong, pass --encoding", guess));
    return;
  }
  source.fail("not UTF-8; name its encoding with --encoding");
}

void check_known(const std::string& encoding) {
  std::string nothing;
  std::string text;
  if (convert(nothing, encoding, text)) return;
  throw UsageError(fmt::format("--encoding {} is unknown; `iconv -l` lists the names", in_quotes(encoding)));
}

}  // namespace

bool is_utf8(std::string_view bytes) {
  for (std::size_t at = 0, size = 0; at < bytes.size(); at += size) {
    // Most text is ASCII, which is passed eight bytes at a time.
    std::uint64_t word = ~std::uint64_t{0};
    if (at + sizeof word <= bytes.size()) std::memcpy(&word, &bytes[at], sizeof word);
    size = (word & 0x8080808080808080U) == 0 ? sizeof word
           : is_ascii(bytes[at])             ? 1
                                             : wide_character_size(bytes.substr(at));
    if (size == 0) return false;
  }
  return true;
}

void decode(Source& source, const std::string& declared) {
  if (!declared.empty()) check_known(declared);
  std::string encoding = take_mark(source.text);
  if (encoding.empty()) encoding = declared.empty() ? unmarked_utf16(source.text) : declared;
  if ((encoding.empty() || encoding == "UTF-8") && is_utf8(source.text)) return;
  if (encoding.empty() && is_mostly_utf8(source.text)) encoding = "UTF-8";
  if (encoding.empty()) {
    decode_by_guess(source);
    return;
  }
  std::string text;
  if (!convert(source.text, encoding, text)) {
    source.fail(1 + std::count(text.begin(), text.end(), '\n'), fmt::format("not valid {}", encoding));
  }
  source.text = std::move(text);
}

}  // namespace minlat
