#include "io/table/totals.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/table/naming.hpp"
#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"
#include "io/units/units.hpp"

namespace minlat {
namespace {

bool names_totals(std::string_view label) {
  constexpr std::size_t longest = 14;
  return !label.empty() && label.size() <= longest && !is_digit(label.back()) &&
         is_listed(column_key(label), "total totals grandtotal subtotal sum summe gesamt");
}

std::optional<double> summand_in(std::string_view cell) {
  const SpelledNumber number = spelled_number(cell);
  return number.exists() ? number.value() : parse_duration(cell);
}

bool is_labelled(const CsvRows& row) {
  for (Column column = 0; column < row.size(); ++column) {
    if (names_totals(row[column])) return true;
  }
  return false;
}

// Whether the row at that line has no text but such a label, and each of its numbers sums those above.
bool holds_totals(const Table& table, std::size_t line) {
  constexpr double rounding_of_sums = 1e-3;
  std::vector<double> sums(table.columns());
  std::size_t above = 0;
  CsvRows row = table.rows();
  for (; row.next() && row.line() < line; ++above) {
    for (Column column = 0; column < sums.size(); ++column)
      sums[column] += summand_in(row[column]).value_or(0);
  }
  bool has_sum = false;
  for (Column column = 0; column < sums.size(); ++column) {
    const std::optional<double> number = summand_in(row[column]);
    if (number ? std::abs(*number - sums[column]) > rounding_of_sums * std::abs(sums[column])
               : !row[column].empty() && !names_totals(row[column]))
      return false;
    has_sum |= number.has_value();
  }
  return has_sum && above > 1;
}

}  // namespace

void drop_totals(const Table& table, Source& source) {
  const std::string& text = source.text;
  const std::size_t begin = text.rfind('\n', text.find_last_not_of(",;|\t \n")) + 1;
  Source last_line(source.name, "?");
  last_line.text = text.substr(begin);
  CsvRows last(last_line, table.rows().delimiter());
  // A row with an open quotation mark began on an earlier line.
  if (std::ranges::count(last_line.text, '"') % 2 != 0 || !last.next()) return;
  CsvRows first = table.rows();
  first.next();
  if (!is_labelled(last) && (!last[0].empty() || first[0].empty())) return;
  const std::size_t line =
      1 + std::count(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(begin), '\n');
  if (!holds_totals(table, line)) return;
  source.note(fmt::format("line {} holds totals, and is left out", source.original_line(line)));
  source.text.resize(begin);
}

void doubt_totals(const Table& table, std::string_view label, std::size_t line, Source& source) {
  if (names_totals(label) && holds_totals(table, line))
    source.doubt(line, "this row holds totals; delete it");
}

}  // namespace minlat
