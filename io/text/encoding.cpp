#include "io/text/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <uchardet.h>
#include <utf8proc.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <numeric>
#include <utility>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t sample_bytes = std::size_t{1} << 16U;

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

// uchardet knows UTF-16 only by its mark. Without one, the other byte of the first comma or line end is zero.
std::string unmarked_utf16(std::string_view bytes) {
  const std::size_t at = bytes.substr(0, sample_bytes).find_first_of(",\r\n");
  if ((at ^ 1U) >= bytes.size() || bytes[at ^ 1U] != '\0') return "";
  return at % 2 == 0 ? "UTF-16LE" : "UTF-16BE";
}

std::string declared_by_xml(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return "";
  const std::vector<std::string_view> words =
      split(bytes.substr(0, std::min(bytes.find('>'), sample_bytes)), " \t\r\n=\"'");
  const auto key = std::ranges::find(words, "encoding");
  return words.end() - key < 2 ? "" : printable(key[1]);
}

std::string detected(Source& source) {
  const std::size_t first = std::ranges::find_if_not(source.text, is_ascii) - source.text.begin();
  const std::string_view sample =
      std::string_view(source.text).substr(source.text.rfind('\n', first) + 1, sample_bytes);
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  std::string encoding = uchardet_get_charset(detector.get());
  if (encoding.empty()) source.fail("not UTF-8; name its encoding with --encoding");
  source.warn(fmt::format("not UTF-8, so read as {}; if names look wrong, pass --encoding", encoding));
  return encoding;
}

// False if the bytes are not in that encoding; `text` then ends where they went wrong.
bool convert(std::string& bytes, const std::string& encoding, std::string& text) {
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

}  // namespace

bool is_utf8(std::string_view bytes) {
  constexpr std::size_t block = 64;
  while (!bytes.empty()) {
    const std::size_t rest = bytes.size() - std::min(block, bytes.size());
    // Most text is ASCII, which is passed in blocks.
    if (rest > 0 &&
        is_ascii(std::accumulate(bytes.begin(), bytes.begin() + block, '\0', std::bit_or<char>())))
      bytes.remove_prefix(block);
    for (utf8proc_int32_t code = 0; bytes.size() > rest;) {
      const auto* const first = reinterpret_cast<const utf8proc_uint8_t*>(bytes.data());
      const utf8proc_ssize_t size =
          is_ascii(bytes.front()) ? 1 : utf8proc_iterate(first, std::ssize(bytes), &code);
      if (size < 0) return false;
      bytes.remove_prefix(size);
    }
  }
  return true;
}

void decode(Source& source, const std::string& declared) {
  std::string text;
  if (std::string nothing; !declared.empty() && !convert(nothing, declared, text))
    throw UsageError(
        fmt::format("--encoding {} is unknown; `iconv -l` lists the names", in_quotes(declared)));
  std::string encoding = take_mark(source.text);
  if (encoding.empty()) encoding = declared.empty() ? unmarked_utf16(source.text) : declared;
  if ((encoding.empty() || encoding == "UTF-8") && is_utf8(source.text)) return;
  if (encoding.empty()) encoding = declared_by_xml(source.text);
  if (encoding.empty()) encoding = detected(source);
  if (!convert(source.text, encoding, text))
    source.fail(1 + std::ranges::count(text, '\n'),
                fmt::format("not valid {}; name its encoding with --encoding", encoding));
  source.text = std::move(text);
}

}  // namespace minlat
