#include "io/roads/closures.hpp"

#include <fmt/format.h>

#include <charconv>

#include "io/table/json_records.hpp"
#include "io/table/reading.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// "4711", "way/4711", "w4711", or the address of its page.
std::optional<osm::Id> way_id(std::string_view cell) {
  if (const std::size_t start = cell.rfind("way");
      start != std::string_view::npos && start + 3 < cell.size()) {
    cell = cell.substr(start + 4, cell.find('#') - start - 4);
  } else if (cell.starts_with('w')) {
    cell.remove_prefix(1);
  }
  // A table that has been through floating point writes 4711.0.
  if (cell.ends_with(".0")) cell.remove_suffix(2);
  osm::Id id = 0;
  const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), id);
  return error == std::errc() && end == cell.data() + cell.size() ? std::optional(id) : std::nullopt;
}

// Without a header, the delimiter is the first that the first row has.
CsvRows bare_rows(const Source& source) {
  for (const char delimiter : csv_delimiters) {
    if (CsvRows first(source, delimiter); first.next() && first.size() > 1 && !first[0].starts_with('#'))
      return {source, delimiter};
  }
  return {source, ','};
}

}  // namespace

std::map<osm::Id, std::size_t> read_closed_ways(Source& closures) {
  convert_records(closures);
  const Reading reading({});
  const std::optional<Table> table = reading.find_table(closures, [&](const Table& row) {
    return reading.has(row, Role::way) && !way_id(row.columns() > 1 ? row.name(1) : "");
  });
  const Column column = table ? reading.column_for(*table, Role::way).value_or(0) : 0;
  std::map<osm::Id, std::size_t> ways;
  for (CsvRows row = table ? table->rows() : bare_rows(closures); row.next();) {
    // In a bare list, a row may go on with more ids, or with a remark.
    const Column first = !table && row[0] == "way" ? 1 : column;
    if (!way_id(row[first]))
      row.fail(
          fmt::format("{} is not the id of a way in OpenStreetMap, such as 4711", in_quotes(row[first])));
    for (Column cell = first; cell == first || !table; ++cell) {
      const std::optional<osm::Id> id = way_id(row[cell]);
      if (!id) break;
      ways.emplace(*id, row.line());
    }
  }
  return ways;
}

std::size_t close_edges(Source& closures, const IdIndex& vertices, const std::string& network_file,
                        roads::Network& network) {
  convert_records(closures);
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
  for (roads::Segment& segment : network.segments) {
    const auto closure = pairs.find(std::minmax({segment.from, segment.to}));
    if (closure == pairs.end()) continue;
    segment.forward = segment.backward = roads::impassable;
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
