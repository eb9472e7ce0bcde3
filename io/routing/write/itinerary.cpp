#include "io/routing/write/itinerary.hpp"

namespace minlat {
namespace {

constexpr std::size_t most_named_roads = 3;

DrivenLeg drive(const RoadMap& map, Node from, const std::vector<roads::Stretch>& stretches) {
  DrivenLeg leg{{map.position_of(from)}, 0, {}};
  using NamedRoad = std::pair<std::string_view, double>;
  std::vector<NamedRoad> named;
  for (const roads::Stretch& stretch : stretches) {
    if (stretch.from == stretch.to) continue;
    const std::vector<Degrees> shape = map.shape_of(stretch);
    const double kilometres = kilometres_along(shape).back();
    leg.line.insert(leg.line.end(), shape.begin() + 1, shape.end());
    leg.kilometres += kilometres;
    const std::string_view name = map.name_of(roads::segment_of(stretch.lane));
    if (name.empty()) continue;
    if (named.empty() || named.back().first != name) named.emplace_back(name, 0);
    named.back().second += kilometres;
  }
  while (named.size() > most_named_roads)
    named.erase(std::ranges::min_element(named, {}, &NamedRoad::second));
  for (const auto& [name, kilometres] : named) {
    if (leg.by_way_of.empty() || leg.by_way_of.back() != name) leg.by_way_of.push_back(name);
  }
  return leg;
}

}  // namespace

Itinerary itinerary_of(const Problem& problem, const Timetable& timetable) {
  if (!problem.map) return {};
  roads::Router router(problem.map->network, problem.map->anchors);
  Itinerary itinerary;
  for (const Shift& shift : timetable.shifts) {
    std::vector<DrivenLeg>& legs = itinerary.emplace_back();
    for (std::size_t visit = 1; visit < shift.size(); ++visit) {
      const Node from = shift[visit - 1].node;
      legs.push_back(drive(*problem.map, from, router.path(from, shift[visit].node)));
    }
  }
  return itinerary;
}

}  // namespace minlat
