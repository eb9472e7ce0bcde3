#pragma once

#include <boost/geometry/algorithms/disjoint.hpp>
#include <boost/geometry/algorithms/equals.hpp>
#include <boost/geometry/algorithms/intersects.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <numbers>

#include "io/roads/road_map.hpp"

// This finds what lies near a position. Around it, the globe is taken for a plane.
namespace minlat {

using Corner = boost::geometry::model::point<double, 2, boost::geometry::cs::cartesian>;
using Box = boost::geometry::model::box<Corner>;

// The length of a degree of longitude there, in degrees of latitude.
inline double squeeze_at(Degrees place) {
  return std::max(1e-6, std::cos(place.latitude * std::numbers::pi / 180));
}

// It holds all that is within so many kilometres of the points.
inline Box box_around(std::span<const Degrees> points, double kilometres = 0) {
  const auto [west, east] = std::ranges::minmax(points, {}, &Degrees::longitude);
  const auto [south, north] = std::ranges::minmax(points, {}, &Degrees::latitude);
  const double up = kilometres / kilometres_per_degree;
  const double across = up > 0 ? up / std::min(squeeze_at(south), squeeze_at(north)) : 0;
  return {{west.longitude - across, south.latitude - up}, {east.longitude + across, north.latitude + up}};
}

// The point of a straight line that is nearest to a place.
struct Approach {
  double kilometres = roads::impassable;
  double share = 0;  // of the line

  Approach() = default;
  Approach(Degrees place, double squeeze, Degrees from, Degrees to) {
    const double x = (place.longitude - from.longitude) * squeeze;
    const double y = place.latitude - from.latitude;
    const double dx = (to.longitude - from.longitude) * squeeze;
    const double dy = to.latitude - from.latitude;
    const double squared = dx * dx + dy * dy;
    share = squared > 0 ? std::clamp((x * dx + y * dy) / squared, 0.0, 1.0) : 0;
    kilometres = kilometres_per_degree * std::hypot(x - share * dx, y - share * dy);
  }
};

// A box index holds a box for each of the numbers from 0.
class BoxIndex {
 public:
  BoxIndex(std::size_t count, const auto& box_of) {
    std::vector<Entry> entries;
    entries.reserve(count);
    for (std::int32_t number = 0; std::cmp_less(number, count); ++number)
      entries.emplace_back(box_of(number), number);
    tree_ = Tree(entries);
  }

  // The numbers whose boxes meet the window.
  std::vector<std::int32_t> within(const Box& window) const {
    std::vector<Entry> hits;
    tree_.query(boost::geometry::index::intersects(window), std::back_inserter(hits));
    std::vector<std::int32_t> numbers(hits.size());
    std::ranges::transform(hits, numbers.begin(), &Entry::second);
    return numbers;
  }

 private:
  using Entry = std::pair<Box, std::int32_t>;
  using Tree = boost::geometry::index::rtree<Entry, boost::geometry::index::linear<16>>;

  Tree tree_;
};

}  // namespace minlat
