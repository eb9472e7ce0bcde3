#include <fmt/format.h>

#include "io/routing/read/matrices/matrix_doubts.hpp"
#include "io/routing/read/matrices/matrix_layout.hpp"
#include "io/routing/read/readers.hpp"
#include "io/routing/read/tables/edge_ends.hpp"
#include "io/routing/read/tables/length_reader.hpp"
#include "io/routing/read/tables/stop_columns.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// A table with fewer of all pairs is a network, whose missing pairs do have a way.
constexpr double least_share_of_pairs = 0.6;
constexpr double missing = -1;

// The ends of the rows. A row with only a child names the root.
struct Links {
  IdIndex ids;
  Edges edges;
  std::optional<Site> root;
};

Links read_ends(const Table& table, Column from, Column to) {
  Links links;
  links.edges.reserve(most_rows(table.source()));
  for (CsvRows row = table.rows(); row.next();) {
    const auto site_in = [&](Column column) { return end_of_edge(table, row, column, links.ids); };
    if (row[from].empty() && !links.root && table.heading(from).key == "parent") {
      links.root = site_in(to);
    } else {
      links.edges.push_back({site_in(from), site_in(to), 0, static_cast<std::uint32_t>(row.line())});
    }
  }
  if (links.edges.empty()) table.fail("there are no rows under the header");
  return links;
}

// A few edges with a cycle could also be the triangle of a tiny matrix. They are taken for that only if they
// are times.
bool lists_all_pairs(const Links& links, bool has_times) {
  const auto places = static_cast<double>(links.ids.size());
  const auto rows = static_cast<double>(links.edges.size());
  const double pairs = places * (places - 1);
  if (rows < places) return false;
  const bool is_triangle = rows == pairs / 2 || rows == pairs / 2 + places;
  return is_triangle ? has_times || places > 3 || rows > places
                     : rows >= least_share_of_pairs * pairs && (has_times || places > 3 || rows >= pairs);
}

MatrixMetric matrix_of(const Links& links, Source& source) {
  const std::size_t size = links.ids.size();
  check_matrix_size(size, source, links.edges.back().line);
  MatrixMetric matrix{static_cast<Node>(size), std::vector<double>(size * size, missing)};
  for (const Edge& edge : links.edges) {
    const double earlier = std::exchange(matrix.entries[edge.from * size + edge.to], edge.length);
    if (earlier == missing || earlier == edge.length) continue;
    source.fail(edge.line, fmt::format("the way from {} to {} is given twice, with different values",
                                       in_quotes(links.ids[edge.from]), in_quotes(links.ids[edge.to])));
  }
  for (std::size_t site = 0; site < size; ++site) matrix.entries[site * (size + 1)] = 0;
  const auto is_one_way = [&](const Edge& edge) {
    return edge.from == edge.to || matrix(edge.to, edge.from) == missing;
  };
  if (std::ranges::all_of(links.edges, is_one_way)) {
    for (const Edge& edge : links.edges)
      matrix.entries[edge.to * size + edge.from] = matrix(edge.from, edge.to);
  }
  std::ranges::replace(matrix.entries, missing, no_way);
  settle_padding(matrix, source);
  doubt_zeros(matrix, links.ids, source);
  return matrix;
}

// If each vertex but one is some edge's `to`, and only once, the edges lead away from that one.
std::optional<Site> root_of(const Links& links) {
  std::vector<bool> is_child(links.ids.size());
  for (const Edge& edge : links.edges) is_child[edge.to] = true;
  if (links.edges.size() + 1 != is_child.size() || std::ranges::count(is_child, false) != 1)
    return std::nullopt;
  return static_cast<Site>(std::ranges::find(is_child, false) - is_child.begin());
}

// The stops' columns describe each edge's `to`. In other graphs a "weight" belongs to the edge.
void settle_child_columns(Columns& columns, bool is_directed) {
  settle_stop_columns(columns);
  const bool has_children = columns.table().heading(columns.require(Role::to)).key == "child";
  for (const auto& [role, column] : std::map(columns.used())) {
    const bool may_be_of_edge =
        !is_directed || (columns.table().heading(column).key == "weight" && !has_children);
    if (!attribute_of(role).is_read_for(subject::stops) || columns.is_chosen(role) || !may_be_of_edge)
      continue;
    columns.doubt(column, role);
    columns.dismiss(role);
  }
}

}  // namespace

Sites read_links(Columns& columns, const ProblemOptions& options) {
  Table& table = columns.table();
  columns.settle(subject::links);
  const Column from = columns.require(Role::from);
  const Column to = columns.require(Role::to);
  Links links = read_ends(table, from, to);
  const std::optional<Column> time = columns.find(Role::time);
  const bool is_matrix = lists_all_pairs(links, time.has_value());
  // The times of a tree are more likely those of the work, unless their heading says otherwise.
  const bool has_travel_times = is_matrix || (time && is_listed(table.heading(*time).key, "travel* driv*"));
  LengthReader lengths(columns, has_travel_times && !options.speed.length);
  const std::optional<Site> root = is_matrix ? std::nullopt : root_of(links);
  if (!is_matrix) settle_child_columns(columns, root.has_value());
  Values values(columns);
  table.expect_cells(std::max({from, to, lengths.column()}) + 1);

  std::vector<Site> children;
  for (auto edge = links.edges.begin(); table.next();) {
    const bool is_root = table.text(from).empty();
    values.read_row();
    if (!is_matrix) children.push_back(is_root ? links.root.value_or(0) : edge->to);
    if (is_root) continue;
    const std::string_view cell = table.text(lengths.column());
    (edge++)->length = is_matrix && (cell.empty() || means_no_way(cell)) ? no_way : lengths.read_row();
  }
  Sites sites;
  sites.facts = take_stop_facts(values);
  sites.facts.sites = std::move(children);
  columns.finish("", &links.ids);
  sites.first = root.value_or(0);
  sites.unit = lengths.unit();
  sites.states_unit = lengths.has_cell_units() || lengths.reads_times();
  sites.depot = links.root;
  if (is_matrix) {
    sites.geometry = matrix_of(links, columns.source());
  } else {
    sites.geometry = std::move(links.edges);
  }
  sites.ids = std::move(links.ids);
  return sites;
}

}  // namespace minlat
