#include "io/routing/read/tables/crew_places.hpp"

#include <fmt/format.h>

#include <numbers>

#include "io/table/written_point.hpp"
#include "io/text/strings.hpp"

namespace minlat {

CrewPlaces::CrewPlaces(Columns& columns, Sites& sites)
    : columns_(columns),
      table_(columns.table()),
      sites_(sites),
      places_(PlaceColumns::choose(columns, !sites.places.on_globe)) {
  const auto names_site = [&](const std::string& cell) { return is_word(cell) && sites.ids.find(cell); };
  if (!places_)
    columns.doubt_unnamed(Role::start,
                          [&](Column /*column*/, Cells cells) { return most_of(cells, names_site); });
}

std::string_view CrewPlaces::cell(Role role) const {
  const std::optional<Column> column = columns_.find(role);
  const std::string_view text = column ? table_.text(*column) : "";
  return is_blank(text) && !sites_.ids.find(text) ? "" : text;
}

void CrewPlaces::read_row(Fleet::Row& row) {
  row.crew.starts = read_starts(row.id);
  const std::string_view end = cell(Role::end);
  const bool is_yes_or_no = !sites_.ids.find(end) && is_listed(lower_case(end), "start yes true no false");
  row.crew.returns = end == "start" || (is_yes_or_no && says_anything(end));
  if (!end.empty() && !row.crew.returns && !is_yes_or_no) row.crew.end = site_in(end, Role::end, row.id);
}

std::vector<Site> CrewPlaces::read_starts(const std::string& crew) {
  // So far may a vehicle stand from the middle of its yard.
  constexpr double same_place_km = 0.5;
  const std::string_view names = cell(Role::start);
  const bool has_own_place = places_ && !places_->is_blank();
  if (const std::optional<std::size_t> site = names.empty() ? std::nullopt : sites_.ids.find(names)) {
    if (has_own_place && std::holds_alternative<PointMetric>(sites_.geometry) &&
        distance(own_place(), place_of(static_cast<Site>(*site))) >
            (sites_.places.on_globe ? same_place_km : 0))
      columns_.source().doubt(
          table_.line(),
          fmt::format("the crew starts at {}, but its coordinates lie elsewhere; empty one of the two",
                      in_quotes(names)));
    return {static_cast<Site>(*site)};
  }
  if (names.starts_with('[') && parse_point(names)) return {site_in(names, Role::start, crew)};
  if (has_own_place && names.find('|') == std::string_view::npos)
    return {add_site(names.empty() ? crew + " start" : std::string(names), own_place())};
  std::vector<Site> starts;
  for (const std::string_view name : split(names, "|")) {
    if (const Site site = site_in(name, Role::start, crew); std::ranges::count(starts, site) == 0)
      starts.push_back(site);
  }
  return starts;
}

// Of the two orders of a pair of degrees, the one that lies nearer the stops is meant.
Site CrewPlaces::site_in(std::string_view text, Role role, const std::string& crew) {
  if (const std::optional<std::size_t> site = sites_.ids.find(text)) return static_cast<Site>(*site);
  const std::optional<WrittenPoint> point = parse_point(text);
  if (!point)
    table_.fail(columns_.require(role),
                fmt::format("there is no place {} in {}", in_quotes(text), sites_.file));
  const Place place{point->first, point->second};
  const Place swapped{point->second, point->first};
  const bool is_swapped = sites_.places.on_globe && !point->is_wkt &&
                          distance(swapped, place_of(0)) < distance(place, place_of(0));
  return add_site(fmt::format("{} {}", crew, name_of(role)), is_swapped ? swapped : place);
}

PointMetric& CrewPlaces::points() const {
  auto* const points = std::get_if<PointMetric>(&sites_.geometry);
  if (points == nullptr || (!sites_.places.on_globe && !points->z.empty()) ||
      (points->norm == Norm::great_circle) != sites_.places.on_globe)
    table_.fail(
        "coordinates give no travel times in this kind of input; name a place in the column \"start\"");
  return *points;
}

CrewPlaces::Place CrewPlaces::own_place() const {
  points();
  if (!places_ || sites_.places.on_globe != places_->on_globe())
    table_.fail(sites_.places.on_globe ? "the stops have latitudes and longitudes, so the crews need them too"
                                       : "the stops have x and y, so the crews need them too");
  const std::optional<MeasureUnit> unit = places_->unit();
  const double factor = unit && sites_.unit ? unit->size / sites_.unit->size : 1;
  const auto [x, y] = places_->read_row();
  return {factor * x, factor * y};
}

CrewPlaces::Place CrewPlaces::place_of(Site site) const {
  const PointMetric& plane = points();
  return sites_.places.on_globe ? Place{sites_.places.x[site], sites_.places.y[site]}
                                : Place{plane.x[site], plane.y[site]};
}

double CrewPlaces::distance(Place one, Place another) const {
  return sites_.places.on_globe ? kilometres_between({one.x, one.y}, {another.x, another.y})
                                : std::hypot(one.x - another.x, one.y - another.y);
}

Site CrewPlaces::add_site(const std::string& id, Place place) {
  constexpr double radians = std::numbers::pi / 180;
  PointMetric& metric = points();
  check_id(id, sites_.ids.size() + 1, table_.source(), table_.line());
  if (sites_.ids.find(id)) table_.fail(fmt::format("there is a place {} already", in_quotes(id)));
  if (sites_.places.on_globe) {
    add_place_on_globe(sites_, place.y, place.x, table_.source(), table_.line());
    metric.add_on_globe(place.y * radians, place.x * radians);
  } else {
    metric.x.push_back(place.x);
    metric.y.push_back(place.y);
  }
  return static_cast<Site>(sites_.ids.intern(id));
}

}  // namespace minlat
