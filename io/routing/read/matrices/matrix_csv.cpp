#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "io/routing/read/matrices/matrix_layout.hpp"
#include "io/routing/read/readers.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

constexpr double blank = -1;
constexpr double dash = -2;

IdIndex read_ids(const Source& source, const MatrixLayout& layout) {
  if (!layout.id_column && layout.column_ids.empty()) return row_numbers(layout.size());
  IdList ids(source);
  if (layout.id_column) {
    for (CsvRows row = layout.rows; row.next();) ids.add(row[*layout.id_column], row.line());
  } else {
    for (const std::string& id : layout.column_ids) ids.add(id, layout.header_line);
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
    const std::string& id = layout.column_ids[column];
    std::optional<std::size_t> site = ids.find(id);
    if (!site && lower_case(id) == lower_case(ids[column])) site = column;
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
void clear_diagonal(MatrixMetric& matrix, const MatrixLayout& layout, const std::vector<std::size_t>& lines,
                    Source& source) {
  const bool labelled = layout.id_column && !layout.column_ids.empty();
  const double first = matrix.entries.front();
  bool ignored = false;
  for (std::size_t site = 0; site < layout.size(); ++site) {
    const double entry = std::exchange(matrix.entries[site * (layout.size() + 1)], 0);
    if (entry <= 0 && first <= 0) continue;
    if (!labelled && entry != first) {
      source.fail(lines[site], fmt::format("{} with zeros on its diagonal", expected_csv));
    }
    ignored = ignored || entry != no_way;
  }
  if (ignored) source.warn("the diagonal is not zero, and is ignored; service times go in --stops");
}

// Such a row is far more likely to be ids than distances, but it could be either.
bool counts_from_zero(const MatrixMetric& matrix) {
  for (Node node = 0; node < matrix.nodes; ++node) {
    if (matrix(0, node) != node || matrix(node, 0) != node) return false;
  }
  return matrix.nodes > 2;
}

// `minlat matrix` writes "from/to (min)".
std::optional<MeasureUnit> unit_in_corner(const Source& source) {
  constexpr std::string_view opening = "from/to (";
  if (!source.text.starts_with(opening)) return std::nullopt;
  const std::string_view rest = std::string_view(source.text).substr(opening.size());
  return unit_named(rest.substr(0, rest.find(')')), MeasureUnit::Kind::time);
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
      if (means_no_way(cell)) {
        entry = is_dash(cell) ? dash : no_way;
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
  clear_diagonal(matrix, layout, lines, source);
  mirror_padded_triangle(matrix, dash);
  std::ranges::replace(matrix.entries, dash, no_way);
  mirror_triangle(matrix, sites.ids, lines, source);
  if (!sites.unit) sites.unit = unit_in_corner(source);
  sites.states_unit = sites.unit.has_value();
  if (layout.columns.front() == 0 && layout.column_ids.empty() && counts_from_zero(matrix)) {
    source.warn("the first row and column are read as distances; if they are ids, leave the corner empty");
  }
  sites.geometry = std::move(matrix);
  return sites;
}

}  // namespace minlat
