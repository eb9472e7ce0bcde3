#include <fmt/format.h>

#include "io/routing/read/readers.hpp"
#include "io/routing/read/tables/place_columns.hpp"
#include "io/routing/read/tables/stop_columns.hpp"
#include "io/table/row_ids.hpp"
#include "io/table/totals.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

enum class Marking : std::uint8_t { none, name, type, flag };

Marking marking_of(const Columns& columns, Column column) {
  const Heading& heading = columns.table().heading(column);
  const auto is_mark = [](const std::string& cell) {
    return is_listed(lower_case(cell), "0 1 true false yes no y n x");
  };
  if (columns.is_used(column) || columns.reading().is_ignored(heading)) return Marking::none;
  if (is_listed(heading.key, "depot isdepot isorigin") &&
      std::ranges::all_of(columns.table().sample(column), is_mark))
    return Marking::flag;
  if (is_listed(heading.key, "*type kind role category")) return Marking::type;
  return is_listed(heading.key, "name sitename label description site location customer ticket")
             ? Marking::name
             : Marking::none;
}

// A type says more than a name, which a stop may have as well.
DepotLikeness likeness_by(Marking marking, std::string_view cell) {
  using enum DepotLikeness;
  if (marking == Marking::flag) return says_anything(cell) ? depot : none;
  const DepotLikeness likeness = likeness_to_depot(cell);
  return marking == Marking::name ? likeness
         : likeness == base       ? depot
         : likeness == slight     ? compound
                                  : likeness;
}

// What columns such as "type", "name" and "is_depot" say.
std::map<Site, DepotLikeness> rows_called_depot(const Columns& columns) {
  std::vector<std::pair<Column, Marking>> markings;
  for (Column column = 0; column < columns.table().columns(); ++column) {
    if (const Marking marking = marking_of(columns, column); marking != Marking::none)
      markings.emplace_back(column, marking);
  }
  std::map<Site, DepotLikeness> sites;
  CsvRows row = columns.table().rows();
  for (Site site = 0; !markings.empty() && row.next(); ++site) {
    for (const auto& [column, marking] : markings) {
      if (const DepotLikeness likeness = likeness_by(marking, row[column]); likeness != DepotLikeness::none)
        sites[site] = std::max(sites[site], likeness);
    }
  }
  return sites;
}

// Such numbers are fractions within the range of degrees, in a patch that lies well away from 0, 0. A few
// places in a plane may do that by chance.
bool look_like_degrees(const PointMetric& points) {
  constexpr std::size_t many_places = 10;
  const auto [west, east] = std::ranges::minmax(points.x);
  const auto [south, north] = std::ranges::minmax(points.y);
  const double widest = std::max({-west, east, -south, north});
  const double narrowest = std::min(std::max(-west, east), std::max(-south, north));
  const double apart = std::max({west, -east, south, -north});
  const double span = std::max(east - west, north - south);
  if (widest > 180 || narrowest > 90 ||
      apart < std::max(1.0, points.x.size() < many_places ? span : span / 2))
    return false;
  const auto is_fine = [](double value) { return 4 * value != std::floor(4 * value); };
  return std::ranges::count_if(points.x, is_fine) + std::ranges::count_if(points.y, is_fine) >
         std::ssize(points.x);
}

void doubt_degrees(const PointMetric& points, const Columns& columns) {
  if (!columns.find(Role::x) || columns.is_chosen(Role::x) || !look_like_degrees(points)) return;
  const auto choice = [&](Role to, Role from) {
    return choice_of(to, columns.table().name(columns.require(from)));
  };
  columns.source().doubt(
      columns.table().header_line(),
      fmt::format("x and y look like degrees; pass --column {} --column {} if they are, or --plane",
                  choice(Role::longitude, Role::x), choice(Role::latitude, Role::y)));
}

}  // namespace

Sites read_points(Columns& columns, const ProblemOptions& options) {
  Table& table = columns.table();
  Source& source = columns.source();
  drop_totals(table, source);
  settle_stop_columns(columns, subject::places);
  const std::optional<PlaceColumns> place_columns = PlaceColumns::choose(columns, options.plane);
  if (!place_columns)
    table.fail("the columns of the coordinates hold no numbers; --column lat=NAME and lon=NAME name others");
  Values values(columns);
  table.expect_cells(place_columns->last() + 1);

  Sites sites;
  PointMetric points;
  const bool on_globe = place_columns->on_globe();
  std::vector<double>& across = on_globe ? sites.places.x : points.x;
  std::vector<double>& up = on_globe ? sites.places.y : points.y;
  const std::size_t rows = most_rows(source);
  for (std::vector<double>* axis : {&across, &up}) axis->reserve(rows);
  while (table.next()) {
    if (up.size() == limits::nodes)
      table.fail(fmt::format("more places than the limit of {}", limits::nodes));
    const auto [x, y] = place_columns->read_row();
    if (on_globe) {
      add_place_on_globe(sites, y, x, source, table.line());
    } else {
      across.push_back(x);
      up.push_back(y);
    }
    values.read_row();
  }
  if (up.empty()) table.fail("there are no rows under the header");
  sites.ids = read_place_ids(columns, up.size(), [&](std::size_t one, std::size_t another) {
    return across[one] == across[another] && up[one] == up[another];
  });
  if (!on_globe && !place_columns->unit() && !options.plane) doubt_degrees(points, columns);
  sites.facts = take_stop_facts(values);
  sites.called_depot = rows_called_depot(columns);
  sites.has_typed_coordinates =
      on_globe ? !columns.is_chosen(Role::latitude) && !columns.is_chosen(Role::point) : !options.plane;
  columns.finish("", &sites.ids);
  sites.unit = on_globe ? kilometre_unit : place_columns->unit();
  sites.geometry = on_globe ? great_circles(sites.places) : std::move(points);
  sites.takes_rounding = true;
  return sites;
}

}  // namespace minlat
