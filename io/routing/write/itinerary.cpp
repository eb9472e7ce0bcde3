#include "io/routing/write/itinerary.hpp"

#include "io/roads/walking.hpp"

namespace minlat {
namespace {

constexpr std::size_t most_named_roads = 3;

RoadLeg drive(const RoadMap& map, Node from, const std::vector<roads::Stretch>& stretches) {
  RoadLeg leg;
  leg.line = {map.position_of(from)};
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

RoadLeg travel(const Problem& problem, const RoadMap& map, roads::Router& router, Node from, Node to) {
  const bool is_straight = walks_straight(problem, from, to);
  RoadLeg leg = is_straight ? RoadLeg() : drive(map, from, router.path(from, to));
  leg.begins_on_foot = needs_walk(problem, from);
  leg.ends_on_foot = !is_straight && needs_walk(problem, to);
  if (is_straight || leg.ends_on_foot) leg.line.push_back(problem.places.degrees(to));
  if (leg.begins_on_foot) {
    leg.line.insert(leg.line.begin(), problem.places.degrees(from));
    leg.kilometres_on_foot = kilometres_between(leg.line[0], leg.line[1]);
  }
  if (leg.ends_on_foot) leg.kilometres_on_foot += kilometres_from_road(problem, to);
  return leg;
}

}  // namespace

Itinerary itinerary_of(const Problem& problem, const Handout& handout) {
  if (!problem.map) return {};
  roads::Router router(problem.map->network, problem.map->anchors);
  Itinerary itinerary;
  for (const Shift& shift : handout.shifts) {
    std::vector<RoadLeg>& legs = itinerary.emplace_back();
    for (std::size_t visit = 1; visit < shift.size(); ++visit)
      legs.push_back(travel(problem, *problem.map, router, shift[visit - 1].node, shift[visit].node));
  }
  return itinerary;
}

}  // namespace minlat
