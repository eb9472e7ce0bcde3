#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/table/heading.hpp"
#include "io/text/csv_rows.hpp"
#include "io/text/decimal_mark.hpp"
#include "io/text/limits.hpp"

namespace minlat {

using Column = std::size_t;

// A table has named columns, and is positioned at its header or at one of its rows. Every format that lists
// places, crews or jobs is read through one: see TableText.
class Table {
 public:
  using IsHeader = std::function<bool(const Table&)>;

  // The first row that `is_header` accepts under any delimiter heads the table. So many titles are skipped.
  static std::optional<Table> find(const Source& source, std::optional<char> decimal_mark,
                                   const IsHeader& is_header, std::size_t most_titles = limits::title_rows);

  std::size_t columns() const { return headings_.size(); }
  const Heading& heading(Column column) const { return headings_[column]; }
  const std::string& name(Column column) const { return headings_[column].name; }
  // Lets a column's cells count as evidence for the decimal mark.
  void expect_numbers(Column column) { decimal_mark_.add_column(column); }
  // Between spaces an empty cell leaves no trace, so a row may be short only if it has no more than these.
  void expect_cells(std::size_t required) { required_cells_ = required; }

  // Fails if the row does not line up with the header.
  bool next();
  // After the last row: says how rows were read that had too few or too many cells.
  void remark_on_rows(Source& source) const;
  // Another walk over the rows, from the first.
  CsvRows rows() const { return first_row_; }
  // The first cells of a column that are not blank, however far down they stand.
  const std::vector<std::string>& sample(Column column) const;
  std::optional<std::size_t> first_line_where(Column column,
                                              const std::function<bool(std::string_view)>& test) const;
  bool are_same(Column one, Column another) const;

  const Source& source() const { return row_.source(); }
  std::size_t header_line() const { return first_row_.line(); }
  const CsvRows& row() const { return row_; }
  std::size_t line() const { return row_.line(); }
  std::string_view text(Column column) const { return row_[column]; }
  double number(Column column) { return decimal_mark_.number(row_, column, name(column)); }
  // A number that is not negative.
  double amount(Column column);

  [[noreturn]] void fail(const std::string& cause) const { row_.fail(cause); }
  [[noreturn]] void fail(Column column, const std::string& cause) const;

 private:
  Table(const CsvRows& header, std::optional<char> decimal_mark);

  void check_spaced_header() const;
  void take_samples(std::size_t rows) const;

  std::vector<Heading> headings_;
  std::size_t header_width_;
  CsvRows first_row_, row_;
  DecimalMark decimal_mark_;
  std::size_t required_cells_ = 0;
  std::size_t rows_read_ = 0;
  std::size_t first_short_line_ = 0, first_wide_line_ = 0;
  mutable std::vector<std::vector<std::string>> samples_;
  mutable bool has_sampled_all_rows_ = false;
};

}  // namespace minlat
