#include "io/roads/snapping.hpp"

#include <fmt/format.h>

#include <boost/geometry/algorithms/disjoint.hpp>
#include <boost/geometry/algorithms/equals.hpp>
#include <boost/geometry/algorithms/intersects.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <map>
#include <numbers>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

namespace geometry = boost::geometry;

// These are all in kilometres. A place is far from the roads beyond the first, and off the map beyond the
// second.
constexpr double far_from_road = 0.5;
constexpr double farthest_from_road = 25;
// A nearer road that cannot be used is worth a warning if the one that can is this much further.
constexpr double notable_detour = 0.05;
constexpr double first_radius = 0.05;
// A place this near to a junction is at the junction, and so on all its roads.
constexpr double junction_radius = 5e-5;

constexpr double kilometres_per_degree = PointMetric::earth_radius_km * std::numbers::pi / 180;

// The point of a segment that is nearest to a place.
struct Foot {
  std::int32_t segment = roads::Anchor::none;
  double distance = roads::impassable;
  std::size_t piece = 0;  // between this point of its shape and the next
  double share = 0;       // of that piece
};

class RoadIndex {
 public:
  explicit RoadIndex(const RoadMap& map) : map_(map), tree_(boxes_of(map)) {}

  Foot nearest(Degrees place, const std::function<bool(std::int32_t segment)>& is_wanted) const {
    const double squeeze = std::max(1e-6, std::cos(place.latitude * std::numbers::pi / 180));
    Foot best;
    std::vector<Entry> hits;
    for (double radius = 0; best.distance > radius;) {
      if (radius == farthest_from_road) return {};
      radius = std::min({std::max(first_radius, 4 * radius), best.distance, farthest_from_road});
      const double north = radius / kilometres_per_degree;
      const Box window({place.longitude - north / squeeze, place.latitude - north},
                       {place.longitude + north / squeeze, place.latitude + north});
      hits.clear();
      tree_.query(geometry::index::intersects(window), std::back_inserter(hits));
      for (const auto& [box, segment] : hits) {
        if (map_.ranks[segment] != RoadRank::ferry && is_wanted(segment))
          approach(place, squeeze, segment, best);
      }
    }
    return best;
  }

  bool spans(Degrees place) const {
    return !tree_.empty() && geometry::intersects(Corner(place.longitude, place.latitude), tree_.bounds());
  }

 private:
  using Corner = geometry::model::point<double, 2, geometry::cs::cartesian>;
  using Box = geometry::model::box<Corner>;
  using Entry = std::pair<Box, std::int32_t>;

  static std::vector<Entry> boxes_of(const RoadMap& map) {
    std::vector<Entry> entries;
    entries.reserve(map.segments());
    for (std::int32_t segment = 0; segment < map.segments(); ++segment) {
      const std::vector<Degrees> shape = map.shape_of(segment);
      const auto [west, east] = std::ranges::minmax(shape, {}, &Degrees::longitude);
      const auto [south, north] = std::ranges::minmax(shape, {}, &Degrees::latitude);
      entries.emplace_back(Box({west.longitude, south.latitude}, {east.longitude, north.latitude}), segment);
    }
    return entries;
  }

  // Around the place the globe is taken for a plane.
  void approach(Degrees place, double squeeze, std::int32_t segment, Foot& best) const {
    const std::vector<Degrees> shape = map_.shape_of(segment);
    for (std::size_t piece = 0; piece + 1 < shape.size(); ++piece) {
      const double x = (place.longitude - shape[piece].longitude) * squeeze;
      const double y = place.latitude - shape[piece].latitude;
      const double dx = (shape[piece + 1].longitude - shape[piece].longitude) * squeeze;
      const double dy = shape[piece + 1].latitude - shape[piece].latitude;
      const double squared = dx * dx + dy * dy;
      const double share = squared > 0 ? std::clamp((x * dx + y * dy) / squared, 0.0, 1.0) : 0;
      const double distance = kilometres_per_degree * std::hypot(x - share * dx, y - share * dy);
      if (std::pair(distance, segment) < std::pair(best.distance, best.segment))
        best = {segment, distance, piece, share};
    }
  }

  const RoadMap& map_;
  geometry::index::rtree<Entry, geometry::index::linear<16>> tree_;
};

roads::Anchor anchor_at(const Foot& foot, const RoadMap& map) {
  const std::vector<double> along = kilometres_along(map.shape_of(foot.segment));
  const double kilometres = std::lerp(along[foot.piece], along[foot.piece + 1], foot.share);
  const roads::Segment& segment = map.network.segments[foot.segment];
  if (kilometres <= junction_radius) return {.junction = segment.from};
  if (kilometres >= along.back() - junction_radius) return {.junction = segment.to};
  return {.segment = foot.segment, .share = kilometres / along.back()};
}

// The part with the most kilometres of road, unless the origin and most places lie in another, as on a real
// island.
std::int32_t main_part(const RoadMap& map, const std::vector<std::int32_t>& parts,
                       const std::vector<Foot>& feet) {
  const auto part_at = [&](const Foot& foot) { return foot.segment < 0 ? -1 : parts[foot.segment]; };
  if (const std::int32_t own = part_at(feet[origin]);
      own >= 0 && 2 * std::ranges::count(feet, own, part_at) > std::ssize(feet))
    return own;
  std::map<std::int32_t, double> kilometres{{-1, 0}};
  for (std::int32_t segment = 0; segment < map.segments(); ++segment) {
    if (parts[segment] >= 0 && map.ranks[segment] != RoadRank::ferry)
      kilometres[parts[segment]] += kilometres_along(map.shape_of(segment)).back();
  }
  return std::ranges::max_element(kilometres, {}, [](const auto& entry) { return entry.second; })->first;
}

// Places with the same trouble share one sentence.
struct Strays {
  std::vector<std::string> ids;
  double farthest = 0;

  void add(std::string_view id, double distance) {
    ids.emplace_back(id);
    farthest = std::max(farthest, distance);
  }
  std::string lie(std::string_view where) const {
    constexpr std::size_t most_named = 20;
    return fmt::format("{} {} {}", listed(ids, most_named), ids.size() == 1 ? "lies" : "lie", where);
  }
  void warn(Source& source, std::string_view where) const {
    if (ids.empty()) return;
    source.warn(fmt::format("{}; the crews stop {}{:.0f} m away, and the rest of the way is not counted",
                            lie(where), ids.size() == 1 ? "" : "up to ", 1000 * farthest));
  }
};

}  // namespace

void snap_to_roads(const Problem& problem, RoadMap& map, Source& source) {
  const RoadIndex index(map);
  std::vector<Degrees> places;
  std::vector<Foot> feet;
  for (std::size_t node = 0; node < problem.ids.size(); ++node) {
    places.push_back({std::remainder(problem.places.x[node], 360), problem.places.y[node]});
    feet.push_back(index.nearest(places.back(), [](std::int32_t) { return true; }));
  }
  const std::vector<std::int32_t> parts = roads::parts_by_segment(map.network);
  const std::int32_t part = main_part(map, parts, feet);
  if (part < 0) source.fail("the map has no road that a car can both reach and leave");
  const auto is_usable = [&](std::int32_t segment) { return parts[segment] == part; };

  Strays lost, outside, far, cut_off;
  for (std::size_t node = 0; node < places.size(); ++node) {
    const Foot& nearest = feet[node];
    const Foot foot =
        nearest.segment < 0 || is_usable(nearest.segment) ? nearest : index.nearest(places[node], is_usable);
    if (foot.segment < 0) {
      lost.add(problem.ids[node], 0);
      continue;
    }
    map.anchors.push_back(anchor_at(foot, map));
    map.own_segments.push_back(foot.segment);
    if (foot.distance > nearest.distance + notable_detour) {
      cut_off.add(problem.ids[node], foot.distance);
    } else if (foot.distance > far_from_road) {
      (index.spans(places[node]) ? far : outside).add(problem.ids[node], foot.distance);
    }
  }
  if (!lost.ids.empty())
    source.fail(
        lost.lie(fmt::format("outside the map, more than {} km from any usable road; is this the right "
                             "map, and are latitude and longitude in their columns?",
                             farthest_from_road)));
  outside.warn(source, "outside the map");
  far.warn(source, "far from any road");
  cut_off.warn(source, "by a road that is closed, or that cannot be reached and left");
}

}  // namespace minlat
