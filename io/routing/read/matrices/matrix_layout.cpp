#include "io/routing/read/matrices/matrix_layout.hpp"

#include <fmt/format.h>

#include <numeric>
#include <set>

#include "io/routing/read/matrices/matrix_doubts.hpp"
#include "io/text/limits.hpp"
#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// Enough rows to outweigh the titles, when choosing a delimiter.
constexpr std::size_t sample_rows = limits::title_rows + 10;

// Quantities such as "5 m" or "2d" are more often names, so of those only whole words for minutes count.
bool is_number(std::string_view cell) {
  return spelled_number(cell).exists() ||
         ((cell.find(':') != std::string_view::npos || cell.find("min") != std::string_view::npos) &&
          parse_duration(cell));
}
bool is_entry(std::string_view cell) { return cell.empty() || is_number(cell) || means_no_way(cell); }

std::size_t first_filled(const CsvRows& row) {
  std::size_t column = 0;
  while (row[column].empty()) ++column;
  return column;
}

// Entries, after at most one id. A row with a typing error still counts, so that it is named later.
bool is_row_of_entries(const CsvRows& row) {
  const std::size_t first = first_filled(row);
  if (first + 1 == row.size()) return is_number(row[first]);
  std::size_t entries = 0;
  for (std::size_t column = first + 1; column < row.size(); ++column)
    entries += is_entry(row[column]) ? 1 : 0;
  return 2 * entries > row.size() - first - 1;
}

// The delimiter that yields the most numbers, and the fewest other cells.
char choose_delimiter(const Source& source) {
  std::optional<std::ptrdiff_t> best_score;
  char best = csv_delimiters.front();
  if (source.is_converted()) return best;
  for (const char delimiter : csv_delimiters) {
    std::ptrdiff_t score = 0;
    try {
      CsvRows row(source, delimiter);
      for (std::size_t rows = 0; rows < sample_rows && row.next(); ++rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
          if (!row[column].empty()) score += is_entry(row[column]) ? 2 : -1;
        }
      }
    } catch (const InputError&) {
      continue;  // the quotes do not work out with this delimiter
    }
    if (best_score && score <= *best_score) continue;
    best_score = score;
    best = delimiter;
  }
  return best;
}

// A block is the rectangle of cells that a row and all later rows fill.
struct CellRange {
  std::size_t rows = 0;
  std::size_t left = limits::columns, right = 0;
  std::size_t width() const { return right - left; }
};

CellRange measure(CsvRows row) {
  CellRange block;
  while (row.next()) {
    block = {block.rows + 1, std::min(block.left, first_filled(row)), std::max(block.right, row.size())};
  }
  return block;
}

[[noreturn]] void fail_shape(const CsvRows& at, const CellRange& block) {
  at.fail(fmt::format("{}, but found {} rows of {} columns", expected_csv, block.rows, block.width()));
}

// The last `block.rows` columns before `right`, with ids in the column before them if it is in the block.
MatrixLayout side_by_side(CsvRows rows, const CellRange& block, std::size_t right) {
  const std::size_t first = right - block.rows;
  MatrixLayout layout{std::move(rows), std::vector<std::size_t>(block.rows), {}, {}, 0};
  std::iota(layout.columns.begin(), layout.columns.end(), first);
  if (first > block.left) layout.id_column = first - 1;
  return layout;
}

// A matrix with names along both edges may have its ids in any column, and columns of text beside it.
// A column of numbers without a row is not passed over, since the file may have been cut short.
std::optional<MatrixLayout> by_names(const CsvRows& header) {
  CsvRows first = header.from_here();
  first.next();
  first.next();
  std::set<std::string_view> names;
  for (std::size_t column = 0; column < header.size(); ++column) names.insert(header[column]);
  MatrixLayout layout{first.from_here(), {}, {}, {}, header.line()};
  for (std::size_t column = 0; column < first.size(); ++column) {
    if (is_entry(first[column])) {
      if (header[column].empty()) continue;
      layout.columns.push_back(column);
      layout.column_ids.emplace_back(header[column]);
    } else if (!layout.id_column && names.contains(first[column])) {
      layout.id_column = column;
      layout.corner = header[column];
    }
  }
  const CellRange block = measure(layout.rows);
  if (!layout.id_column || block.rows != layout.size() || block.rows < 2 || block.right > header.size()) {
    return std::nullopt;
  }
  check_matrix_size(block.rows, header.source(), header.line());
  return layout;
}

// `header` ends above the last column, or one short of it if it has no corner, as R writes it.
MatrixLayout under_header(const CsvRows& header, CsvRows rows) {
  const CellRange block = measure(rows);
  if (block.rows == 0 || header.size() < block.rows) fail_shape(header, block);
  const std::size_t right = std::max(header.size(), block.right);
  if (right > header.size() + 1 || right - block.rows > block.left + 1) fail_shape(header, block);
  CsvRows first = rows;
  first.next();
  if (!is_entry(first[right - block.rows]) && right - block.rows == block.left) {
    fail_shape(header, {block.rows, block.left + 1, right});  // that column holds the ids
  }
  check_matrix_size(block.rows, header.source(), header.line());
  MatrixLayout layout = side_by_side(std::move(rows), block, right);
  layout.header_line = header.line();
  if (header.size() > block.rows) layout.corner = header[header.size() - block.rows - 1];
  for (std::size_t column = header.size() - block.rows; column < header.size(); ++column) {
    layout.column_ids.emplace_back(header[column]);
  }
  return layout;
}

// Whether a first row of numbers, in a square block, holds ids rather than distances.
bool is_corner(const CsvRows& top, std::size_t left) {
  if (!is_entry(top[left])) return true;
  if (!top[left].empty()) return false;
  CsvRows second = top;
  second.next();
  if (!second[left + 1].empty() || !is_number(second[left])) return true;
  top.fail("with a blank diagonal, this row may hold ids or distances; write 0 on the diagonal");
}

}  // namespace

std::optional<double> missing_entry(std::string_view cell) {
  if (cell.empty()) return std::nullopt;
  if (is_digit(cell.front())) {
    const bool may_be_huge = cell.size() > 15 || cell.find_first_of("eE") != std::string_view::npos;
    return may_be_huge && is_sentinel(parse_number(cell).value_or(0)) ? std::optional(no_way) : std::nullopt;
  }
  const std::string word = lower_case(cell);
  if (is_one_of(word, {"-", "--", "\u2013", "\u2014", "na", "nan", "n/a", "#n/a"})) return not_available;
  if (is_one_of(word, {"null", "none"})) return null_entry;
  return is_one_of(word, {"inf", "infinity", "\u221e"}) ? std::optional(no_way) : std::nullopt;
}

MatrixLayout find_matrix(const Source& source) {
  CsvRows top(source, choose_delimiter(source));
  std::optional<CsvRows> header;  // the widest row above the numbers
  std::size_t header_size = 0;
  for (std::size_t titles = 0;; ++titles) {
    if (titles > limits::title_rows || !top.next()) source.fail(1, std::string(expected_csv));
    if (is_row_of_entries(top)) break;
    if (top.size() < header_size) continue;
    header = top.from_here();
    header_size = top.size();
  }

  const CellRange block = measure(top.from_here());
  if (header && header_size > 1 && header_size + 1 >= block.right && header->next()) {
    if (std::optional<MatrixLayout> layout = by_names(*header)) return std::move(*layout);
    return under_header(*header, *header);
  }
  const bool ids_above =
      block.width() + 1 == block.rows || (block.width() == block.rows && is_corner(top, block.left));
  if (ids_above) return under_header(top, top);
  if (block.width() != block.rows && block.width() != block.rows + 1) fail_shape(top, block);
  check_matrix_size(block.rows, source, top.line());
  return side_by_side(top.from_here(), block, block.right);
}

}  // namespace minlat
