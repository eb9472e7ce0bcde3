#include <fmt/format.h>

#include "io/routing/read/readers.hpp"
#include "io/routing/read/tables/edge_ends.hpp"
#include "io/routing/read/tables/length_reader.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

roads::Segment directed(roads::Segment segment, const Table& table, Column oneway) {
  const std::string value = lower_case(table.text(oneway));
  if (is_one_of(value, {"yes", "y", "true", "t", "1", "1.0"})) {
    segment.backward = roads::impassable;
  } else if (is_one_of(value, {"-1", "-1.0", "reverse"})) {
    segment.forward = roads::impassable;
  } else if (!is_blank(value) && !is_one_of(value, {"no", "n", "false", "f", "0", "0.0"})) {
    table.fail(oneway, fmt::format("{} is not yes, no or -1", in_quotes(table.text(oneway))));
  }
  return segment;
}

Sites read_edge_table(Columns& columns, const Speed& speed) {
  Table& table = columns.table();
  const std::optional<Column> time = columns.reading().column_for(table, Role::time);
  const bool has_times = time && !table.heading(*time).key.ends_with("cost");
  // The roads' own speeds matter only if nothing else says how long a road takes.
  columns.settle(subject::links | subject::roads,
                 has_times || speed.length ? std::set{Role::speed} : std::set<Role>());
  const Column from = columns.require(Role::from);
  const Column to = columns.require(Role::to);
  const std::optional<Column> oneway = columns.find(Role::oneway);
  LengthReader lengths(columns, has_times && !speed.length);
  table.expect_cells(std::max({from, to, lengths.column()}) + 1);
  Sites sites;
  const auto vertex_in = [&](Column column) { return end_of_edge(table, table.row(), column, sites.ids); };
  roads::Network network;
  while (table.next()) {
    const double length = lengths.read_row();
    const roads::Segment segment{vertex_in(from), vertex_in(to), length, length};
    network.segments.push_back(oneway ? directed(segment, table, *oneway) : segment);
  }
  if (network.segments.empty()) table.fail("there are no rows under the header");
  columns.finish("roads.");
  network.junctions = static_cast<roads::Junction>(sites.ids.size());
  sites.geometry = std::move(network);
  sites.unit = lengths.unit();
  return sites;
}

}  // namespace

Sites read_network(Source& source, Reading& reading, const Speed& speed) {
  if (looks_like_dimacs(source)) return read_dimacs(source);
  convert_to_table(source, reading);
  std::optional<Table> table =
      reading.find_table(source, [&](const Table& row) { return is_links_header(row, reading); });
  if (!table)
    source.fail(1, "expected a map from OpenStreetMap, a DIMACS graph, or a header with from,to,length");
  Columns columns(*table, source, reading);
  return read_edge_table(columns, speed);
}

}  // namespace minlat
