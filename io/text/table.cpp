#include "io/text/table.hpp"

#include <fmt/core.h>

#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// No header is longer, and looking for one should not copy a huge file that has no line ends.
constexpr std::size_t longest_name = 200;

CsvRows past(const CsvRows& header) {
  CsvRows rows = header.from_here();
  rows.next();
  return rows;
}

}  // namespace

std::string column_key(std::string_view name) {
  std::string key = lower_case(name.substr(0, longest_name));
  key.resize(std::min(key.find_first_of("([", 1), key.size()));
  std::erase_if(key, [](char c) { return is_ascii(c) && !is_letter(c) && !is_digit(c); });
  return key;
}

bool is_spelled(std::string_view key, std::string_view spelling) {
  return spelling.starts_with('*') ? key.ends_with(spelling.substr(1)) : key == spelling;
}

Table::Table(const CsvRows& header, std::optional<char> decimal_mark)
    : first_row_(past(header)), row_(first_row_), decimal_mark_(first_row_, decimal_mark) {
  for (Column column = 0; column < header.size(); ++column) {
    names_.push_back(printable(header[column], longest_name));
    keys_.push_back(column_key(header[column]));
  }
}

std::optional<Table> Table::find(const Source& source, std::optional<char> decimal_mark,
                                 const std::function<bool(const Table&)>& is_header) {
  std::optional<Table> found;
  for (const char delimiter : csv_delimiters) {
    if (delimiter == ' ' && found) break;
    CsvRows row(source, delimiter);
    try {
      for (std::size_t titles = 0; titles <= limits::title_rows && row.next(); ++titles) {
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

bool Table::has(Spellings spellings) const {
  return std::find_first_of(keys_.begin(), keys_.end(), spellings.begin(), spellings.end(), is_spelled) !=
         keys_.end();
}

std::optional<Column> Table::column(Spellings spellings) const {
  for (const std::string_view spelling : spellings) {
    const auto fits = [&](const std::string& key) { return is_spelled(key, spelling); };
    const auto first = std::find_if(keys_.begin(), keys_.end(), fits);
    if (first == keys_.end()) continue;
    const Column found = first - keys_.begin();
    if (const auto second = std::find_if(first + 1, keys_.end(), fits); second != keys_.end()) {
      first_row_.fail(fmt::format("columns {} and {} could both be {}; rename one", found + 1,
                                  second - keys_.begin() + 1, in_quotes(names_[found])));
    }
    return found;
  }
  return std::nullopt;
}

std::optional<Column> Table::number_column(Spellings spellings) {
  const std::optional<Column> found = column(spellings);
  if (found) decimal_mark_.add_column(*found);
  return found;
}

bool Table::next() {
  if (!row_.next()) return false;
  if (row_.size() > columns()) {
    fail(fmt::format("{} cells under a header of {}; put a cell that holds \"{}\" in quotation marks",
                     row_.size(), columns(), row_.delimiter()));
  }
  return true;
}

double Table::amount(Column column) {
  const double value = number(column);
  if (value < 0) fail(column, fmt::format("{} is negative", in_quotes(text(column))));
  return value;
}

void Table::fail(Column column, const std::string& cause) const {
  fail(fmt::format("column {}: {}", printable(names_[column]), cause));
}

}  // namespace minlat
