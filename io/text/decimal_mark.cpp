#include "io/text/decimal_mark.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/text/limits.hpp"
#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {

double DecimalMark::number(const CsvRows& row, std::size_t column, std::string_view label) {
  const std::string_view cell = row[column];
  const auto fail = [&](std::string_view cause) {
    row.fail(fmt::format("column {}: {} {}", printable(label), cell.empty() ? "the cell" : in_quotes(cell),
                         cause));
  };
  const SpelledNumber spelled = spelled_number(cell);
  if (!spelled.exists()) fail(cell.empty() ? "is empty" : "is not a finite number");
  const bool needs_mark = (declared_ || spelled.is_ambiguous()) && !row.is_stored_number(column);
  if (needs_mark && !mark_) {
    mark_ = infer(cell.find(',') != std::string_view::npos);
    if (!mark_) fail("may be a fraction or thousands; pass --decimal point or --decimal comma");
  }
  std::optional<double> value = spelled.value();
  if (needs_mark) value = mark_ == ',' ? spelled.with_comma : spelled.with_point;
  if (!value) fail("does not have the decimal mark that --decimal names");
  if (std::abs(value.value_or(0)) > limits::magnitude) {
    fail(fmt::format("is beyond the limit of {:g}", limits::magnitude));
  }
  return value.value_or(0);
}

std::optional<char> DecimalMark::infer(bool cell_has_comma) const {
  const char delimiter = first_row_.delimiter();
  if (delimiter == ',' && first_row_.source().text.find('"') == std::string::npos) return '.';

  bool points = false;
  bool commas = false;
  for (CsvRows row = first_row_; row.next();) {
    for (const std::size_t column : columns_) {
      if (column >= row.size() || row.is_stored_number(column)) continue;
      const SpelledNumber spelled = spelled_number(row[column]);
      points = points || (spelled.with_point && !spelled.with_comma);
      commas = commas || (spelled.with_comma && !spelled.with_point);
    }
  }
  if (points && commas) return std::nullopt;
  if (points || commas) return points ? '.' : ',';
  // Spreadsheets delimit with semicolons where the comma is the decimal mark, and with commas where it is
  // not. Only programs delimit with spaces. Tabs, and texts in a workbook, are the same everywhere.
  if (first_row_.source().is_converted()) return std::nullopt;
  if (cell_has_comma) return delimiter == ';' ? std::optional(',') : std::nullopt;
  return delimiter == ',' || delimiter == ' ' ? std::optional('.') : std::nullopt;
}

}  // namespace minlat
