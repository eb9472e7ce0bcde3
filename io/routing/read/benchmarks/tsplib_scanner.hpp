#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/text/source.hpp"

namespace minlat {

bool looks_like_tsplib(const Source& source);

// Splits TSPLIB text into keywords and the words of their sections.
class TsplibScanner {
 public:
  explicit TsplibScanner(const Source& source) : source_(source), rest_(source.text) {}

  // The next keyword in upper case, or nothing at EOF. The colon after it is optional.
  std::optional<std::string> keyword();
  // What is left of the line: a keyword's value, or a row of a section.
  std::string_view rest_of_line();
  // Whether the section goes on: the next word, on any line, is not a keyword.
  bool has_data();
  std::string_view word();
  // `text` as a number within the limit on magnitude.
  double number(std::string_view text) const;
  void skip_section();

  std::size_t bytes_left() const { return rest_.size(); }
  std::size_t line() const { return line_; }
  [[noreturn]] void fail(const std::string& cause) const { source_.fail(line_, cause); }

 private:
  void skip_space();

  const Source& source_;
  std::string_view rest_;
  std::size_t line_ = 1;
};

}  // namespace minlat
