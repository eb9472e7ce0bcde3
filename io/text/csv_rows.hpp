#pragma once

#include <array>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"

namespace minlat {

// A space stands for any run of spaces. It comes last because titles and names hold spaces too.
inline constexpr std::array<char, 5> csv_delimiters = {',', ';', '\t', '|', ' '};

// Walks over the rows of delimited text, quoted as in RFC 4180. Cells are trimmed. Empty cells at
// the end of a row, empty rows and comments ("# ..." in a row of one cell) are left out.
class CsvRows {
 public:
  CsvRows(const Source& source, char delimiter) : source_(&source), delimiter_(delimiter) {}

  // Moves to the next row, and says whether there is one. Earlier cells do not outlive this.
  bool next();
  // Another walk, whose first row is the current one.
  CsvRows from_here() const;

  std::size_t size() const { return cells_.size(); }
  // With the empty cells at its end.
  std::size_t width() const { return width_; }
  // Empty past the end of the row.
  std::string_view operator[](std::size_t column) const { return column < size() ? cells_[column] : ""; }
  // A converted table quotes its texts, but not what the original held as a number.
  bool is_stored_number(std::size_t column) const;
  std::size_t line() const { return row_line_; }
  char delimiter() const { return delimiter_; }
  const Source& source() const { return *source_; }
  [[noreturn]] void fail(const std::string& cause) const { source_->fail(row_line_, cause); }

 private:
  void read_row();
  std::string_view read_cell();
  std::string_view read_quoted();
  std::string_view read_to_delimiter();

  const Source* source_;
  char delimiter_;
  std::size_t position_ = 0, line_ = 1;
  std::size_t row_position_ = 0, row_line_ = 1;
  std::size_t width_ = 0;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unescaped_;  // the cells that are not a plain piece of the text
};

}  // namespace minlat
