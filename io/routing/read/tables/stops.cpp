#include <fmt/format.h>

#include "io/routing/read/readers.hpp"
#include "io/routing/read/tables/stop_columns.hpp"
#include "io/table/json_records.hpp"
#include "io/text/strings.hpp"

namespace minlat {

StopFacts read_stops(Source& source, Reading& reading, const Sites& sites, const ProblemOptions& options,
                     std::string_view prefix) {
  using enum Role;
  convert_records(source);
  const auto is_header = [&](const Table& row) {
    return reading.has(row, id) || reading.has(row, name) || StopColumns::are_in(row, reading) ||
           (row.columns() == 1 && is_one_of(row.heading(0).key, {"vertex", "node", "stop"}));
  };
  std::optional<Table> table = reading.find_table(source, is_header);
  if (!table) source.fail(1, "no header with a column \"id\" and, if wanted, weight, service and release");
  Columns columns(*table, source, reading);
  StopColumns stop_columns(columns, options);
  std::optional<Column> ids = reading.column_for(*table, id);
  if (!ids) ids = reading.column_for(*table, name);
  if (!ids) ids = columns.first_free({x, y, latitude, longitude, weight, service, release});
  if (!ids) table->fail("the header has no column \"id\"");
  columns.assign(id, *ids);
  table->expect_cells(*ids + 1);

  std::vector<std::uint32_t> line_of_site(sites.ids.size());
  std::vector<Site> site_of_row;
  while (table->next()) {
    const std::string_view cell = table->text(*ids);
    const std::optional<std::size_t> site = sites.ids.find(cell);
    if (!site) table->fail(fmt::format("the id {} is not in {}", in_quotes(cell), sites.file));
    if (const std::uint32_t earlier = std::exchange(line_of_site[*site], table->line()))
      table->fail(fmt::format("the id {} is already used on line {}", in_quotes(cell),
                              source.original_line(earlier)));
    site_of_row.push_back(static_cast<Site>(*site));
    stop_columns.read_row();
  }
  StopFacts facts = std::move(stop_columns).take();
  facts.sites = std::move(site_of_row);
  columns.finish(StopColumns::suspects(&sites.ids), prefix);
  return facts;
}

}  // namespace minlat
