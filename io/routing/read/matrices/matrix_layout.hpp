#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/text/csv_rows.hpp"

namespace minlat {

// A matrix is the last thing that a CSV file is tried as, so its errors name the other kinds too.
inline constexpr std::string_view expected_csv =
    "expected a header with x,y or lat,lon or from,to,length, or else a square matrix";

// Where the numbers and the ids of a square matrix stand in a CSV file.
struct MatrixLayout {
  CsvRows rows;                      // the rows of numbers, not moved yet
  std::vector<std::size_t> columns;  // of numbers
  std::optional<std::size_t> id_column;
  std::vector<std::string> column_ids;  // or empty
  std::size_t header_line = 0;
  std::string corner{};  // above the ids

  std::size_t size() const { return columns.size(); }
};

// For a cell that has no number but stands for none: `no_way`, `not_available` or `null_entry`.
std::optional<double> missing_entry(std::string_view cell);
inline bool means_no_way(std::string_view cell) { return missing_entry(cell).has_value(); }

// Fails if the file holds no square matrix.
MatrixLayout find_matrix(const Source& source);

}  // namespace minlat
