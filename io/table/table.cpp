#include "io/table/table.hpp"

#include <fmt/format.h>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

constexpr std::size_t sampled_rows = 200;
constexpr std::size_t sampled_cells = 30;

CsvRows past(const CsvRows& header) {
  CsvRows rows = header.from_here();
  rows.next();
  return rows;
}

}  // namespace

Table::Table(const CsvRows& header, std::optional<char> decimal_mark)
    : header_width_(header.width()),
      first_row_(past(header)),
      row_(first_row_),
      decimal_mark_(first_row_, decimal_mark) {
  headings_.reserve(header.size());
  for (Column column = 0; column < header.size(); ++column) headings_.emplace_back(header[column]);
}

std::optional<Table> Table::find(const Source& source, std::optional<char> decimal_mark,
                                 const IsHeader& is_header, std::size_t most_titles) {
  std::optional<Table> found;
  for (const char delimiter : csv_delimiters) {
    if ((delimiter == ' ' && found) || (delimiter != ',' && source.is_converted())) break;
    CsvRows row(source, delimiter);
    try {
      for (std::size_t titles = 0; titles <= most_titles && row.next(); ++titles) {
        // A matrix has many long rows of numbers, and none of them heads a table.
        if (row.size() > 1 && parse_number(row[1]) && parse_number(row[row.size() - 1]) &&
            parse_number(row[row.size() / 2]))
          continue;
        Table table(row, decimal_mark);
        if (!is_header(table)) continue;
        // A title that names the columns has fewer cells than the header, or another delimiter.
        if (!found || table.columns() > found->columns()) found = std::move(table);
        break;
      }
    } catch (const InputError&) {
      continue;  // the quotes do not work out with this delimiter
    }
  }
  return found;
}

// A name of two words makes two columns, which shifts all that follow.
void Table::check_spaced_header() const {
  std::size_t most = 0;
  CsvRows row = first_row_;
  while (most < columns() && row.next()) most = std::max(most, row.width());
  if (most >= columns()) return;
  first_row_.fail(
      fmt::format("the header has {} words, but no row has more than {} cells; put a name that holds a space "
                  "in quotation marks",
                  columns(), most));
}

bool Table::next() {
  if (!row_.next()) return false;
  const bool is_first = rows_read_++ == 0;
  if (row_.size() > columns()) {
    fail(fmt::format("{} cells under a header of {}; put a cell that holds \"{}\" in quotation marks",
                     row_.size(), columns(), row_.delimiter()));
  }
  if (row_.delimiter() == ' ') {
    if (is_first) check_spaced_header();
    if (row_.size() < columns() && row_.width() < columns() && row_.size() > required_cells_)
      fail(
          fmt::format("{} cells under a header of {}, and spaces do not show which is missing; write \"\" "
                      "for an empty cell",
                      row_.size(), columns()));
    return true;
  }
  // A first row is often an origin with nothing more to say, and a delimiter may end each row.
  const bool fits = row_.width() <= header_width_ + 1 &&
                    (row_.width() >= columns() || (is_first && row_.size() <= required_cells_));
  if (!fits && misfit_line_ == 0 && !source().is_converted()) {
    misfit_line_ = line();
    misfit_width_ = row_.width();
  }
  return true;
}

std::optional<std::string> Table::doubt() const {
  if (misfit_line_ == 0) return std::nullopt;
  return fmt::format(
      "line {} has {} cells under a header of {}; they are matched from the left, so check that none is "
      "missing or split",
      misfit_line_, misfit_width_, columns());
}

std::vector<std::string> Table::sample(Column column) const {
  std::vector<std::string> cells;
  CsvRows row = first_row_;
  for (std::size_t count = 0; count < sampled_rows && cells.size() < sampled_cells && row.next(); ++count) {
    if (!row[column].empty()) cells.emplace_back(row[column]);
  }
  return cells;
}

double Table::amount(Column column) {
  const double value = number(column);
  if (value < 0) fail(column, fmt::format("{} is negative", in_quotes(text(column))));
  return value;
}

void Table::fail(Column column, const std::string& cause) const {
  fail(fmt::format("column {}: {}", printable(name(column)), cause));
}

}  // namespace minlat
