#include "io/roads/snapping.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "io/roads/box_index.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// These are all in kilometres. No road is looked for beyond the first, unless the crews walk further.
constexpr double farthest_from_road = 25;
constexpr double first_radius = 0.05;
// A place this near to a junction is at the junction, and so on all its roads.
constexpr double junction_radius = 5e-5;
// A place this near to the middle of a road lies on it: half a carriageway, and the error of a GPS.
constexpr double on_road_radius = 0.015;
// Maps are full of yards and car parks that were never joined to their street. A part of the network with
// less road than the first may be one, if a larger part is no further than the second.
constexpr double longest_scrap = 1;
constexpr double widest_gap_to_scrap = 0.5;

// The point of a segment that is nearest to a place.
struct Foot : Approach {
  std::int32_t segment = roads::Anchor::none;
  std::size_t piece = 0;  // between this point of its shape and the next

  bool exists() const { return segment != roads::Anchor::none; }
};

class RoadIndex {
 public:
  using IsWanted = std::function<bool(std::int32_t segment)>;

  explicit RoadIndex(const RoadMap& map)
      : map_(map),
        boxes_(map.segments(), [&](std::int32_t segment) { return box_around(map.shape_of(segment)); }) {}

  // A motorway or a tunnel serves only a place that lies on it. One with a street at hand lies above the
  // tunnel.
  Foot road_for(Degrees place, double farthest, const IsWanted& is_wanted) const {
    const auto nearest_with = [&](Roadside roadside, double radius) {
      return nearest(place, radius, [&](std::int32_t segment) {
        return map_.roadsides[segment] == roadside && is_wanted(segment);
      });
    };
    const Foot street = nearest_with(Roadside::open, farthest);
    const Foot motorway = nearest_with(Roadside::motorway, on_road_radius);
    if (motorway.kilometres + junction_radius < street.kilometres) return motorway;
    if (street.kilometres <= Walking::free_kilometres) return street;
    const Foot tunnel = nearest_with(Roadside::tunnel, on_road_radius);
    return tunnel.exists() ? tunnel : street;
  }

 private:
  Foot nearest(Degrees place, double farthest, const IsWanted& is_wanted) const {
    const double squeeze = squeeze_at(place);
    Foot best;
    for (double radius = 0; best.kilometres > radius;) {
      if (radius == farthest) return {};
      radius = std::min({std::max(first_radius, 4 * radius), best.kilometres, farthest});
      for (const std::int32_t segment : boxes_.within(box_around({&place, 1}, radius))) {
        if (!is_wanted(segment)) continue;
        const std::vector<Degrees> shape = map_.shape_of(segment);
        for (std::size_t piece = 0; piece + 1 < shape.size(); ++piece) {
          const Approach approach(place, squeeze, shape[piece], shape[piece + 1]);
          if (std::pair(approach.kilometres, segment) < std::pair(best.kilometres, best.segment))
            best = {approach, segment, piece};
        }
      }
    }
    return best;
  }

  const RoadMap& map_;
  BoxIndex boxes_;
};

roads::Anchor anchor_at(const Foot& foot, const RoadMap& map) {
  if (!foot.exists()) return {};
  const std::vector<double> along = kilometres_along(map.shape_of(foot.segment));
  const double kilometres = std::lerp(along[foot.piece], along[foot.piece + 1], foot.share);
  const roads::Segment& segment = map.network.segments[foot.segment];
  if (kilometres <= junction_radius) return {.junction = segment.from};
  if (kilometres >= along.back() - junction_radius) return {.junction = segment.to};
  return {.segment = foot.segment, .share = kilometres / along.back()};
}

// The parts that are surely more than a flaw of the map: the long ones, and those that a closure has cut off.
std::set<std::int32_t> real_parts(const RoadMap& map, const std::vector<std::int32_t>& parts) {
  std::vector<bool> is_at_closure(map.network.junctions);
  for (std::int32_t segment = 0; segment < map.segments(); ++segment) {
    const roads::Segment& ends = map.network.segments[segment];
    if (map.is_closed(segment)) is_at_closure[ends.from] = is_at_closure[ends.to] = true;
  }
  std::set<std::int32_t> real;
  std::map<std::int32_t, double> kilometres;
  for (std::int32_t segment = 0; segment < map.segments(); ++segment) {
    const std::int32_t part = parts[segment];
    if (part < 0 || real.contains(part)) continue;
    const roads::Segment& ends = map.network.segments[segment];
    kilometres[part] += map.kilometres_of(segment);
    if (kilometres[part] >= longest_scrap || is_at_closure[ends.from] || is_at_closure[ends.to])
      real.insert(part);
  }
  return real;
}

// A crew starts on the nearest road that it can come back to, unless that is a scrap without a stop.
std::vector<Foot> feet_of_bases(const Problem& problem, const std::vector<Node>& bases, Node stops,
                                double farthest, const RoadMap& map, const RoadIndex& index) {
  const std::vector<std::int32_t> parts = roads::parts_by_segment(map.network);
  const auto is_in_part = [&](std::int32_t segment) { return parts[segment] >= 0; };
  std::set<std::int32_t> real = real_parts(map, parts);
  const auto is_real = [&](std::int32_t segment) { return real.contains(parts[segment]); };
  const auto is_on_scrap = [&](const Foot& foot) { return foot.exists() && !is_real(foot.segment); };
  std::vector<Foot> feet;
  feet.reserve(bases.size());
  for (const Node base : bases)
    feet.push_back(index.road_for(problem.places.degrees(base), farthest, is_in_part));
  if (std::ranges::none_of(feet, is_on_scrap)) return feet;
  for (Node stop = 1; stop <= stops; ++stop) {
    const Foot foot = index.road_for(problem.places.degrees(stop), Walking::free_kilometres, is_in_part);
    if (foot.exists()) real.insert(parts[foot.segment]);
  }
  for (std::size_t number = 0; number < bases.size(); ++number) {
    if (!is_on_scrap(feet[number])) continue;
    const double radius = std::min(farthest, feet[number].kilometres + widest_gap_to_scrap);
    const Foot street = index.road_for(problem.places.degrees(bases[number]), radius, is_real);
    if (street.exists()) feet[number] = street;
  }
  return feet;
}

}  // namespace

void snap_to_roads(const Problem& problem, Node stops, double walk, RoadMap& map, Source& source) {
  const RoadIndex index(map);
  const auto nodes = static_cast<Node>(problem.ids.size());
  map.anchors.resize(nodes);
  map.own_segments.resize(nodes);
  const auto attach = [&](Node node, const Foot& foot) {
    map.own_segments[node] = foot.segment;
    return map.anchors[node] = anchor_at(foot, map);
  };
  std::vector<Node> bases{origin};
  for (Node base = stops + 1; base < nodes; ++base) bases.push_back(base);
  // A short --walk is meant for the stops.
  const double base_walk = std::max(walk, Walking::usual_limit);
  std::vector<roads::Anchor> starts;
  std::vector<std::string> lost;
  for (const Foot& foot : feet_of_bases(problem, bases, stops, base_walk, map, index)) {
    const Node base = bases[starts.size()];
    starts.push_back(attach(base, foot));
    if (!foot.exists()) lost.emplace_back(problem.ids[base]);
  }
  if (!lost.empty())
    source.doubt(fmt::format(
        "crews start or end at {}, more than {:g} km from any open road that a car can reach and leave; is "
        "this the right map, and are latitude and longitude in their columns? If so, give a longer --walk",
        listed(lost), base_walk));
  const std::vector<bool> is_within = roads::Router(map.network, starts).segments_within_reach();
  for (Node stop = 1; stop <= stops; ++stop) {
    attach(stop, index.road_for(problem.places.degrees(stop), std::max(walk, farthest_from_road),
                                [&](std::int32_t segment) { return is_within[segment]; }));
  }
}

}  // namespace minlat
