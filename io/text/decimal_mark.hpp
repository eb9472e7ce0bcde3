#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/text/csv_rows.hpp"

namespace minlat {

// Reads the numbers in a file's cells. Where "1,234" could mean two things, the file's other numbers
// decide, then its delimiter; failing both, the user is asked to. What a workbook or JSON stores as a number
// has no mark, and is no evidence.
class DecimalMark {
 public:
  // `first_row` has not been moved yet. `declared` is the value of --decimal.
  DecimalMark(CsvRows first_row, std::optional<char> declared)
      : first_row_(std::move(first_row)), mark_(declared), declared_(declared.has_value()) {}

  // Lets a column's cells count as evidence.
  void add_column(std::size_t column) { columns_.push_back(column); }

  // A number within the limit on magnitude. Errors call the column `label`.
  double number(const CsvRows& row, std::size_t column, std::string_view label);

 private:
  std::optional<char> infer(bool cell_has_comma) const;

  CsvRows first_row_;
  std::vector<std::size_t> columns_;
  std::optional<char> mark_;
  bool declared_;
};

}  // namespace minlat
