#include "io/table/table.hpp"

#include <fmt/format.h>

#include "io/table/contents.hpp"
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
        if (row.size() > 1) break;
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
  if (source().is_converted()) return true;
  // A first row is often an origin with nothing more to say, and a delimiter may end each row.
  if (row_.width() < columns() && first_short_line_ == 0 && !(is_first && row_.size() <= required_cells_))
    first_short_line_ = line();
  if (row_.width() > header_width_ + 1 && first_wide_line_ == 0) first_wide_line_ = line();
  return true;
}

void Table::remark_on_rows(Source& source) const {
  if (first_wide_line_ > 0) {
    source.doubt(first_wide_line_,
                 fmt::format("more cells than the header's {}, so one may be split; put a cell that holds "
                             "\"{}\" in quotation marks",
                             header_width_, row_.delimiter()));
  }
  if (first_short_line_ == 0) return;
  if (first_short_line_ == line() && rows_read_ > 2 && !source.text.ends_with('\n')) {
    source.doubt(
        line(),
        "only this last row has too few cells, so the file may be cut off; if it is not, end the line");
  } else {
    source.note(fmt::format("short rows, such as line {}, leave their last cells empty", first_short_line_));
  }
}

void Table::take_samples(std::size_t rows) const {
  samples_.resize(columns());
  // Others may hold the samples that are there already.
  std::vector<bool> is_wanted(columns());
  for (Column column = 0; column < columns(); ++column) is_wanted[column] = samples_[column].empty();
  CsvRows row = first_row_;
  for (std::size_t count = 0; count < rows && row.next(); ++count) {
    for (Column column = 0; column < std::min(columns(), row.size()); ++column) {
      if (is_wanted[column] && samples_[column].size() < sampled_cells && !is_blank(row[column]))
        samples_[column].emplace_back(row[column]);
    }
  }
}

const std::vector<std::string>& Table::sample(Column column) const {
  if (samples_.empty()) take_samples(sampled_rows);
  if (samples_[column].empty() && !std::exchange(has_sampled_all_rows_, true)) take_samples(SIZE_MAX);
  return samples_[column];
}

std::optional<std::size_t> Table::first_line_where(Column column,
                                                   const std::function<bool(std::string_view)>& test) const {
  for (CsvRows row = first_row_; row.next();) {
    if (test(row[column])) return row.line();
  }
  return std::nullopt;
}

bool Table::are_same(Column one, Column another) const {
  for (CsvRows row = first_row_; row.next();) {
    if (row[one] != row[another]) return false;
  }
  return true;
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
