#include <fmt/format.h>

#include "io/routing/read/readers.hpp"
#include "io/routing/read/tables/stop_columns.hpp"
#include "io/table/row_ids.hpp"
#include "io/table/totals.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// The first column whose cells are ids of the sites, beginning with those that look like ids.
Column column_of_sites(const Columns& columns, const IdIndex& ids) {
  const Table& table = columns.table();
  std::vector<Column> candidates = id_candidates(columns);
  if (!candidates.empty() && must_have_ids(columns, candidates.front())) return candidates.front();
  for (Column column = 0; column < table.columns(); ++column) {
    if (columns.is_free(column) && !table.sample(column).empty()) candidates.push_back(column);
  }
  if (candidates.empty()) table.fail("the header has no column \"id\"");
  const auto names_sites = [&](Column column) {
    return std::ranges::all_of(table.sample(column),
                               [&](const std::string& cell) { return ids.find(cell).has_value(); });
  };
  const auto found = std::ranges::find_if(candidates, names_sites);
  return found == candidates.end() ? candidates.front() : *found;
}

}  // namespace

StopFacts read_stops(Source& source, Reading& reading, const Sites& sites, std::string_view prefix) {
  convert_to_table(source, reading);
  std::optional<Table> table = reading.find_table(source, [&](const Table& row) {
    return reading.has(row, Role::id) || reading.has(row, Role::name) ||
           reading.has_any(row, subject::stops) ||
           (row.columns() == 1 && is_one_of(row.heading(0).key, {"vertex", "node", "stop"}));
  });
  if (!table) source.fail(1, "no header with a column \"id\" and, if wanted, weight, service and release");
  drop_totals(*table, source);
  Columns columns(*table, source, reading);
  settle_stop_columns(columns, subject::places);
  for (const Role role : place_roles) columns.dismiss(role);
  const Column ids = column_of_sites(columns, sites.ids);
  columns.assign(Role::id, ids);
  table->expect_cells(ids + 1);

  Values values(columns);
  std::vector<std::uint32_t> line_of_site(sites.ids.size());
  std::vector<Site> site_of_row;
  while (table->next()) {
    const std::string_view cell = table->text(ids);
    const std::optional<std::size_t> site = sites.ids.find(cell);
    if (!site) table->fail(fmt::format("the id {} is not in {}", in_quotes(cell), sites.file));
    if (const std::uint32_t earlier = std::exchange(line_of_site[*site], table->line()))
      table->fail(fmt::format("the id {} is already used on line {}", in_quotes(cell),
                              source.original_line(earlier)));
    site_of_row.push_back(static_cast<Site>(*site));
    values.read_row();
  }
  StopFacts facts = take_stop_facts(values);
  facts.sites = std::move(site_of_row);
  columns.finish(prefix, &sites.ids);
  return facts;
}

}  // namespace minlat
