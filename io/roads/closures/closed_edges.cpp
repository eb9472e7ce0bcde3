#include <fmt/format.h>

#include "io/roads/closures/closure_file.hpp"
#include "io/roads/closures/closures.hpp"
#include "io/table/reading.hpp"
#include "io/text/strings.hpp"

namespace minlat {

std::size_t close_edges(Source& closures, const IdIndex& vertices, const std::string& network_file,
                        roads::Network& network) {
  if (convert_unless_geojson(closures))
    closures.fail(
        fmt::format("points and polygons need a map, and {} has no coordinates; list its edges as from,to",
                    network_file));
  const Reading reading({});
  const std::optional<Table> table = reading.find_table(
      closures, [&](const Table& row) { return reading.has(row, Role::from) && reading.has(row, Role::to); });
  const Column from = table ? reading.column_for(*table, Role::from).value_or(0) : 0;
  const Column to = table ? reading.column_for(*table, Role::to).value_or(1) : 1;
  struct Closure {
    std::size_t line = 0;
    bool is_found = false;
  };
  std::map<std::pair<roads::Junction, roads::Junction>, Closure> pairs;
  for (CsvRows row = table ? table->rows() : bare_rows(closures); row.next();) {
    const auto vertex_in = [&](Column column) {
      if (row[column].empty()) row.fail("expected the two ends of an edge, as from,to");
      if (const std::optional<std::size_t> vertex = vertices.find(row[column]))
        return static_cast<roads::Junction>(*vertex);
      row.fail(fmt::format("there is no vertex {} in {}", in_quotes(row[column]), network_file));
    };
    pairs.emplace(std::minmax({vertex_in(from), vertex_in(to)}), Closure{row.line()});
  }
  for (std::int32_t number = 0; number < std::ssize(network.segments); ++number) {
    const roads::Segment& segment = network.segments[number];
    const auto closure = pairs.find(std::minmax({segment.from, segment.to}));
    if (closure == pairs.end()) continue;
    network.close(number);
    closure->second.is_found = true;
  }
  for (const auto& [ends, closure] : pairs) {
    if (closure.is_found) continue;
    closures.fail(closure.line,
                  fmt::format("there is no edge between {} and {} in {}", in_quotes(vertices[ends.first]),
                              in_quotes(vertices[ends.second]), network_file));
  }
  return pairs.size();
}

}  // namespace minlat
