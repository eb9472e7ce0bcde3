#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "io/routing/read/matrices/matrix_doubts.hpp"
#include "io/routing/read/matrices/matrix_layout.hpp"
#include "io/routing/read/readers.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

constexpr double blank = -1;

// minlat, like other programs, puts an apostrophe before an id that a spreadsheet would run as a formula.
std::string_view without_guard(std::string_view id) {
  return is_one_of(id.substr(0, 2), {"'=", "'+", "'-", "'@"}) ? id.substr(1) : id;
}

IdIndex read_ids(const Source& source, const MatrixLayout& layout) {
  if (!layout.id_column && layout.column_ids.empty()) return row_numbers(layout.size());
  IdList ids(source);
  if (layout.id_column) {
    for (CsvRows row = layout.rows; row.next();) ids.add(without_guard(row[*layout.id_column]), row.line());
  } else {
    for (const std::string& id : layout.column_ids) ids.add(without_guard(id), layout.header_line);
  }
  return std::move(ids).index();
}

// The columns may be in another order than the rows.
std::vector<std::size_t> sites_of_columns(const Source& source, const MatrixLayout& layout,
                                          const IdIndex& ids) {
  std::vector<std::size_t> sites(layout.size());
  std::iota(sites.begin(), sites.end(), 0);
  std::vector<bool> seen(layout.size());
  for (std::size_t column = 0; column < layout.column_ids.size(); ++column) {
    const std::string_view id = without_guard(layout.column_ids[column]);
    std::optional<std::size_t> site = ids.find(id);
    if (!site && loosely_folded(id) == loosely_folded(ids[column])) site = column;
    if (!site || seen[*site]) {
      source.fail(layout.header_line,
                  fmt::format("the column {} has no row of its own; {}", in_quotes(id), expected_csv));
    }
    seen[*site] = true;
    sites[column] = *site;
  }
  return sites;
}

// A triangle stands for a symmetric matrix. Any other blank could mean zero or no way.
void mirror_triangle(MatrixMetric& matrix, const IdIndex& ids, const std::vector<std::size_t>& lines,
                     const Source& source) {
  const std::size_t size = matrix.nodes;
  const auto entry = [&](std::size_t from, std::size_t to) -> double& {
    return matrix.entries[from * size + to];
  };
  const auto blanks =
      static_cast<std::size_t>(std::count(matrix.entries.begin(), matrix.entries.end(), blank));
  const bool triangle = blanks == size * (size - 1) / 2;
  for (std::size_t from = 0; from < size && blanks > 0; ++from) {
    for (std::size_t to = 0; to < size; ++to) {
      if (entry(from, to) != blank) continue;
      if (!triangle || entry(to, from) == blank) {
        source.fail(lines[from], fmt::format("the cell from {} to {} is empty; write null if there is no way",
                                             in_quotes(ids[from]), in_quotes(ids[to])));
      }
      entry(from, to) = entry(to, from);
    }
  }
}

// Without ids along both edges, only the diagonal tells a matrix from any other block of numbers.
void check_diagonal(MatrixMetric& matrix, const MatrixLayout& layout, std::size_t line, Source& source) {
  const bool names_both_edges = layout.id_column && !layout.column_ids.empty();
  if (clear_diagonal(matrix, names_both_edges ? EdgePlaces::same : EdgePlaces::unnamed, source)) return;
  if (!names_both_edges) source.fail(line, fmt::format("{} with zeros on its diagonal", expected_csv));
  source.doubt("the diagonal is not zero; write zeros there, and give any service times in --stops");
}

// Numbers that count up along both edges are likely to be ids, unless they are few or fit the other entries.
bool may_have_numbered_edges(const MatrixMetric& matrix) {
  constexpr Node fewest_from_anywhere = 5;
  if (matrix.nodes < 3) return false;
  const double first = matrix(0, 1);
  bool fits = true;
  for (Node from = 1; from < matrix.nodes; ++from) {
    if (matrix(0, from) != first + from - 1 || matrix(from, 0) != matrix(0, from)) return false;
    for (Node to = 1; to < matrix.nodes; ++to) fits &= matrix(from, to) <= matrix(from, 0) + matrix(0, to);
  }
  return first <= 1 ? !fits : matrix.nodes >= fewest_from_anywhere || first > 99;
}

// As in "from/to (min)", which `minlat matrix` writes.
std::optional<MeasureUnit> unit_in_corner(const MatrixLayout& layout) {
  const std::optional<MeasureUnit> unit = unit_named(Heading(layout.corner).unit);
  const bool is_travel =
      unit && (unit->kind == MeasureUnit::Kind::time || unit->kind == MeasureUnit::Kind::length);
  return is_travel ? unit : std::nullopt;
}

}  // namespace

Sites read_matrix_csv(Source& source, const ProblemOptions& options) {
  const MatrixLayout layout = find_matrix(source);
  Sites sites;
  sites.ids = read_ids(source, layout);
  const std::vector<std::size_t> site_of_column = sites_of_columns(source, layout, sites.ids);
  if (layout.size() * layout.size() / 2 > source.text.size())
    source.fail(1, "most cells of the matrix are missing");

  DecimalMark numbers(layout.rows, options.decimal_mark);
  for (const std::size_t column : layout.columns) numbers.add_column(column);
  MatrixMetric matrix{static_cast<Node>(layout.size()),
                      std::vector<double>(layout.size() * layout.size(), blank)};
  std::vector<std::size_t> lines;
  bool has_numbers = false;
  for (CsvRows row = layout.rows; row.next(); lines.push_back(row.line())) {
    for (std::size_t column = 0; column < layout.size(); ++column) {
      const std::string_view cell = row[layout.columns[column]];
      if (cell.empty()) continue;
      const std::string_view id = sites.ids[site_of_column[column]];
      double& entry = matrix.entries[lines.size() * layout.size() + site_of_column[column]];
      if (const std::optional<double> missing = missing_entry(cell)) {
        entry = *missing;
        continue;
      }
      const std::optional<double> seconds = is_digit(cell.back()) && cell.find(':') == std::string_view::npos
                                                ? std::nullopt
                                                : parse_duration(cell);
      entry = seconds ? *seconds / minute_unit.size : numbers.number(row, layout.columns[column], id);
      if (entry < 0) row.fail(fmt::format("column {}: {} is negative", printable(id), in_quotes(cell)));
      has_numbers |= !seconds && entry > 0;
      if (seconds) sites.unit = minute_unit;
      if (has_numbers && sites.unit) row.fail("the matrix mixes times such as 0:12:00 with plain numbers");
    }
  }
  source.raise_doubts_of([&](Column column) {
    return column == layout.id_column || std::ranges::binary_search(layout.columns, column);
  });
  check_diagonal(matrix, layout, lines.front(), source);
  settle_padding(matrix, source);
  mirror_triangle(matrix, sites.ids, lines, source);
  if (!sites.unit) sites.unit = unit_in_corner(layout);
  sites.states_unit = sites.unit.has_value();
  if (!layout.id_column && layout.column_ids.empty() && may_have_numbered_edges(matrix)) {
    source.doubt(
        "the first row and column may be ids or distances; leave the corner empty if they are ids, and else "
        "add a row of names");
  } else {
    doubt_zeros(matrix, sites.ids, source);
  }
  sites.geometry = std::move(matrix);
  return sites;
}

}  // namespace minlat
