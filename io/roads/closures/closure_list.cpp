#include "io/roads/closures/closure_list.hpp"

#include <charconv>

#include "io/text/strings.hpp"

namespace minlat {

std::optional<osm::Id> way_id(std::string_view cell) {
  if (const std::size_t start = cell.rfind("way");
      start != std::string_view::npos && start + 3 < cell.size()) {
    cell = cell.substr(start + 4, cell.find('#') - start - 4);
  } else if (cell.starts_with('w')) {
    cell.remove_prefix(1);
  }
  cell = without_zero_fraction(cell);
  osm::Id id = 0;
  const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), id);
  return error == std::errc() && end == cell.data() + cell.size() ? std::optional(id) : std::nullopt;
}

void ClosureList::add_point(Degrees place) {
  if (is_on_globe(place)) closures_.points.push_back({place, line_});
}

void ClosureList::add_area(Closures::Rings rings) {
  for (const std::vector<Degrees>& ring : rings) {
    if (ring.size() < 3) return doubt("a polygon needs three corners or more");
    if (!std::ranges::all_of(ring, [&](Degrees corner) { return is_on_globe(corner); })) return;
  }
  if (!rings.empty()) closures_.areas.push_back({std::move(rings), line_});
}

void ClosureList::doubt(const std::string& cause) {
  if (causes_.insert(cause).second) source_.doubt(line_, cause);
}

void ClosureList::doubt_line() {
  doubt(
      "a line may mean the roads along it or those across it; give a point on each closed road, a polygon, "
      "or the id of the way");
}

bool ClosureList::is_on_globe(Degrees place) {
  if (std::abs(place.longitude) <= 180 && std::abs(place.latitude) <= 90) return true;
  doubt("these coordinates are no longitude and latitude; give them in degrees (EPSG:4326)");
  return false;
}

}  // namespace minlat
