#include "io/roads/road_map.hpp"

#include <cmath>

namespace minlat {

// The haversine formula.
double kilometres_between(Degrees from, Degrees to) {
  constexpr double radians = std::numbers::pi / 180;
  const double north = std::sin((to.latitude - from.latitude) * radians / 2);
  const double east = std::sin((to.longitude - from.longitude) * radians / 2);
  const double squared =
      north * north + east * east * std::cos(from.latitude * radians) * std::cos(to.latitude * radians);
  return 2 * PointMetric::earth_radius_km * std::asin(std::sqrt(std::min(1.0, squared)));
}

std::vector<double> kilometres_along(std::span<const Degrees> line) {
  std::vector<double> along(line.size());
  for (std::size_t point = 1; point < line.size(); ++point)
    along[point] = along[point - 1] + kilometres_between(line[point - 1], line[point]);
  return along;
}

Degrees RoadMap::position_of(Node node) const {
  const roads::Anchor& anchor = anchors[node];
  const roads::Lane lane = roads::lane_of(own_segments[node], false);
  const double share = !anchor.is_at_junction()                ? anchor.share
                       : network.tail(lane) == anchor.junction ? 0
                                                               : 1;
  return shape_of(roads::Stretch{lane, share, share}).front();
}

std::vector<Degrees> RoadMap::shape_of(std::int32_t segment) const {
  const std::int64_t first = segment == 0 ? 0 : shape_ends[segment - 1];
  std::vector<Degrees> shape(shape_ends[segment] - first);
  for (std::size_t point = 0; point < shape.size(); ++point)
    shape[point] = {x[first + point] / units_per_degree, y[first + point] / units_per_degree};
  return shape;
}

double RoadMap::kilometres_of(std::int32_t segment) const {
  return kilometres_along(shape_of(segment)).back();
}

std::vector<Degrees> RoadMap::shape_of(const roads::Stretch& stretch) const {
  std::vector<Degrees> whole = shape_of(roads::segment_of(stretch.lane));
  if (roads::is_backward(stretch.lane)) std::ranges::reverse(whole);
  if (stretch.from == 0 && stretch.to == 1) return whole;
  const std::vector<double> along = kilometres_along(whole);
  const auto point_at = [&](double kilometres) {
    const auto next = std::lower_bound(along.begin() + 1, along.end() - 1, kilometres) - along.begin();
    const double piece = along[next] - along[next - 1];
    const double share = piece > 0 ? (kilometres - along[next - 1]) / piece : 0;
    return Degrees{std::lerp(whole[next - 1].longitude, whole[next].longitude, share),
                   std::lerp(whole[next - 1].latitude, whole[next].latitude, share)};
  };
  const double begin = stretch.from * along.back();
  const double end = stretch.to * along.back();
  std::vector<Degrees> part{point_at(begin)};
  for (std::size_t point = 0; point < whole.size(); ++point) {
    if (along[point] > begin && along[point] < end) part.push_back(whole[point]);
  }
  part.push_back(point_at(end));
  return part;
}

}  // namespace minlat
