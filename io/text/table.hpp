#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/text/csv_rows.hpp"
#include "io/text/decimal_mark.hpp"

namespace minlat {

using Column = std::size_t;
// The column keys that mean one thing, the most usual first. "*word" is any key that ends in the word.
using Spellings = std::span<const std::string_view>;

// A column's name in lower case, without punctuation or a unit: "Service time (min)" is "servicetime".
std::string column_key(std::string_view name);

bool is_spelled(std::string_view key, std::string_view spelling);

// A CSV file with named columns, positioned at its header or at one of its rows.
class Table {
 public:
  // The first row that `is_header` accepts under any delimiter heads the table. Titles are skipped.
  static std::optional<Table> find(const Source& source, std::optional<char> decimal_mark,
                                   const std::function<bool(const Table&)>& is_header);

  std::size_t columns() const { return names_.size(); }
  const std::string& name(Column column) const { return names_[column]; }
  const std::string& key(Column column) const { return keys_[column]; }
  bool has(Spellings spellings) const;
  // Fails if two columns have the same spelling.
  std::optional<Column> column(Spellings spellings) const;
  // The same, for a column that `number` will be asked about.
  std::optional<Column> number_column(Spellings spellings);

  bool next();
  // Another walk over the rows, from the first.
  CsvRows rows() const { return first_row_; }
  std::size_t line() const { return row_.line(); }
  std::string_view text(Column column) const { return row_[column]; }
  double number(Column column) { return decimal_mark_.number(row_, column, names_[column]); }
  // A number that is not negative.
  double amount(Column column);
  // The same, or `otherwise` for an empty cell.
  double amount(Column column, double otherwise) { return text(column).empty() ? otherwise : amount(column); }

  [[noreturn]] void fail(const std::string& cause) const { row_.fail(cause); }
  [[noreturn]] void fail(Column column, const std::string& cause) const;

 private:
  Table(const CsvRows& header, std::optional<char> decimal_mark);

  std::vector<std::string> names_, keys_;
  CsvRows first_row_, row_;
  DecimalMark decimal_mark_;
};

}  // namespace minlat
