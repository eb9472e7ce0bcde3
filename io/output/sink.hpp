#pragma once

#include <fmt/format.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace minlat {

// Text on its way out, handed on in pieces so that no output is ever held whole. A piece ends where
// a write does.
class Sink {
 public:
  explicit Sink(std::function<void(std::string_view)> deliver) : deliver_(std::move(deliver)) {}

  void write(std::string_view text) {
    pending_ += text;
    if (pending_.size() >= piece_bytes) flush();
  }
  template <class... Values>
  void print(fmt::format_string<Values...> format, Values&&... values) {
#if FMT_VERSION >= 100000
    print_values(format.get(), fmt::make_format_args(values...));
#else
    print_values(format, fmt::make_format_args(values...));
#endif
  }
  void flush();

 private:
  static constexpr std::size_t piece_bytes = std::size_t{1} << 16U;

  void print_values(fmt::string_view format, fmt::format_args values);

  std::function<void(std::string_view)> deliver_;
  std::string pending_;
};

using WriteText = std::function<void(Sink&)>;

// Both throw FileError. The first is `replace_file` for text, and returns its warning. The second escapes
// control characters.
std::optional<std::string> write_text_file(const std::string& path, const WriteText& write);
void write_standard_output(const WriteText& write);

std::string text_of(const WriteText& write);

}  // namespace minlat
