#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"

namespace minlat {

// Table text is how a workbook, a list of records or a file of features becomes a Table: as CSV in memory,
// whose errors name the lines of the original.
class TableText {
 public:
  // The text may grow to the limit for an archive of `original_bytes`.
  TableText(std::string name, std::size_t original_bytes);

  // What was stored as a number has no comma or quotation mark, and its decimal mark is a point.
  enum class Kind : std::uint8_t { text, number };

  // Sets a cell of the present row: by its place, or by the name of its column, which goes into the header.
  void set(std::size_t column, std::string_view text, Kind kind = Kind::text);
  void set(std::string_view name, std::string_view text, Kind kind = Kind::text);
  bool has(std::string_view name) const;
  void end_row(std::size_t line);

  std::vector<std::string> headings() const;
  void rename(std::size_t column, std::string heading) { header_[column].text = std::move(heading); }
  std::size_t rows() const { return rows_; }
  // Replaces the text of `source`.
  void write_to(Source& source) &&;

 private:
  struct Cell {
    std::string text;
    Kind kind = Kind::text;
  };

  void append_row(const std::vector<Cell>& cells, std::size_t line, std::string& text,
                  std::vector<std::uint32_t>& lines) const;

  std::string name_;
  std::size_t most_bytes_;
  std::vector<Cell> header_, row_;
  std::map<std::string, std::size_t, std::less<>> columns_;  // by name in lower case
  std::string text_;
  std::vector<std::uint32_t> lines_;
  std::size_t rows_ = 0;
  std::size_t row_bytes_ = 0;
};

}  // namespace minlat
