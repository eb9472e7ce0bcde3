#include <fmt/format.h>

#include "io/routing/read/readers.hpp"
#include "io/routing/read/tables/place_columns.hpp"
#include "io/routing/read/tables/stop_columns.hpp"
#include "io/table/row_ids.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// The rows that a column such as "type" or "is_depot" marks as depots.
std::vector<Site> rows_called_depot(const Columns& columns) {
  const Table& table = columns.table();
  std::vector<Site> sites;
  for (Column column = 0; column < table.columns(); ++column) {
    const Heading& heading = table.heading(column);
    const bool is_flag = is_one_of(heading.key, {"depot", "isdepot"});
    if (!is_flag && (heading.words.empty() ||
                     !is_one_of(heading.words.back(), {"type", "kind", "role", "category", "name"})))
      continue;
    if (columns.is_used(column)) continue;
    CsvRows row = table.rows();
    for (Site site = 0; row.next(); ++site) {
      if (is_flag ? is_one_of(lower_case(row[column]), {"1", "true", "yes", "x"})
                  : lower_case(row[column]) == "depot")
        sites.push_back(site);
    }
  }
  return sites;
}

// Such numbers are fractions within the range of degrees, in a patch that lies well away from 0, 0.
bool look_like_degrees(const PointMetric& points) {
  const auto [west, east] = std::ranges::minmax(points.x);
  const auto [south, north] = std::ranges::minmax(points.y);
  const double widest = std::max({-west, east, -south, north});
  const double narrowest = std::min(std::max(-west, east), std::max(-south, north));
  const double apart = std::max({west, -east, south, -north});
  if (widest > 180 || narrowest > 90 || apart < std::max({1.0, (east - west) / 2, (north - south) / 2}))
    return false;
  const auto is_fine = [](double value) { return 4 * value != std::floor(4 * value); };
  return std::ranges::count_if(points.x, is_fine) + std::ranges::count_if(points.y, is_fine) >
         std::ssize(points.x);
}

}  // namespace

bool is_points_header(const Table& table, const Reading& reading) {
  return PlaceColumns::are_in(table, reading);
}

Sites read_points(Columns& columns, const ProblemOptions& options, bool are_features) {
  Table& table = columns.table();
  Source& source = columns.source();
  const PlaceColumns place_columns(columns);
  StopColumns stop_columns(columns, options);
  table.expect_cells(place_columns.last() + 1);

  Sites sites;
  PointMetric points;
  const bool on_globe = place_columns.on_globe();
  for (std::vector<double>* axis :
       {on_globe ? &sites.places.x : &points.x, on_globe ? &sites.places.y : &points.y})
    axis->reserve(most_rows(source));
  std::size_t rows = 0;
  std::size_t last_line = 0;
  while (table.next()) {
    if (++rows > limits::nodes) table.fail(fmt::format("more places than the limit of {}", limits::nodes));
    const auto [x, y] = place_columns.read_row();
    if (on_globe) {
      add_place_on_globe(sites, y, x, source, table.line());
    } else {
      points.x.push_back(x);
      points.y.push_back(y);
    }
    stop_columns.read_row();
    last_line = table.line();
  }
  if (rows == 0) table.fail("there are no rows under the header");
  sites.ids = read_place_ids(columns, rows, !are_features);
  if (ends_in_totals(sites.ids, on_globe ? sites.places.x : points.x))
    source.fail(last_line, "this row holds totals, not a place; delete it");
  if (!on_globe && !place_columns.unit() && !columns.is_chosen(Role::x) && look_like_degrees(points)) {
    source.warn(
        "x and y look like degrees, but are taken as a plane; for the globe, pass --column lon=x --column "
        "lat=y, or name the columns so");
  }
  sites.facts = std::move(stop_columns).take();
  sites.called_depot = rows_called_depot(columns);
  columns.finish(StopColumns::suspects(&sites.ids));
  sites.unit = on_globe ? kilometre_unit : place_columns.unit();
  sites.geometry = on_globe ? great_circles(sites.places) : std::move(points);
  sites.takes_rounding = true;
  return sites;
}

}  // namespace minlat
