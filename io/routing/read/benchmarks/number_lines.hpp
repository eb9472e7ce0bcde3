#pragma once

#include <fmt/format.h>

#include "io/text/limits.hpp"
#include "io/text/source.hpp"
#include "io/text/strings.hpp"

namespace minlat {

// This walks over the lines of a text that are not blank, as words or numbers.
class NumberLines {
 public:
  explicit NumberLines(const Source& source) : source_(source), rest_(source.text) {}

  bool next() {
    for (words_.clear(); words_.empty() && !rest_.empty(); ++line_) {
      const std::size_t end = std::min(rest_.find('\n'), rest_.size());
      text_ = rest_.substr(0, end);
      // No line of these formats has more words, and any file is tried as one of them.
      for (std::string_view rest = trim(text_); !rest.empty() && words_.size() < limits::columns;
           rest = trim(rest))
        words_.push_back(trim(take_word(rest)));
      rest_.remove_prefix(std::min(end + 1, rest_.size()));
    }
    return !words_.empty();
  }

  std::size_t line() const { return line_; }
  std::size_t size() const { return words_.size(); }
  std::string_view text() const { return trim(text_); }
  std::string_view word(std::size_t index) const { return words_[index]; }
  bool is_numbers() const {
    return std::ranges::all_of(words_, [](std::string_view word) { return parse_number(word).has_value(); });
  }

  double number(std::size_t index) const {
    const std::optional<double> value = index < size() ? parse_number(words_[index]) : std::nullopt;
    if (value && std::abs(*value) <= limits::magnitude) return *value;
    fail(index < size()
             ? fmt::format("{} is not a number of up to {:g}", in_quotes(words_[index]), limits::magnitude)
             : "the line is too short");
  }
  double amount(std::size_t index, std::string_view what) const {
    const double value = number(index);
    if (value < 0) fail(fmt::format("the {} {} is negative", what, words_[index]));
    return value;
  }
  int count(std::size_t index, std::string_view what, std::size_t most) const {
    const double value = number(index);
    if (value < 1 || value > most || value != std::floor(value))
      fail(fmt::format("the number of {} must be a whole number from 1 to {}", what, most));
    return static_cast<int>(value);
  }

  [[noreturn]] void fail(const std::string& cause) const {
    source_.fail(std::max<std::size_t>(line_, 1), cause);
  }

 private:
  const Source& source_;
  std::string_view rest_, text_;
  std::vector<std::string_view> words_;
  std::size_t line_ = 0;
};

}  // namespace minlat
