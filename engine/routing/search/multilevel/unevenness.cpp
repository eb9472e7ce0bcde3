#include "engine/routing/search/multilevel/unevenness.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "engine/core/random.hpp"

namespace minlat::search {
namespace {

// Stops are uneven if serving the areas best first, with free travel between them, leaves less than this
// share of the waiting of an arbitrary order. Uniform points give about 0.92, and towns about 0.4.
constexpr double most_waiting_when_uneven = 0.77;
constexpr int sampled_areas = 150;
constexpr int stops_per_area = 16;
constexpr int most_sampled_stops = 10'000;

struct Area {
  double time = 0, weight = 0;
};

// The time to serve the stops that are nearest to `centre`. A route through m stops in a disc is about 1.3 √m
// radii long. The sample may be thinner than the stops, which are then closer together.
Area area_around(const Instance& instance, Node centre, std::span<const Node> sample) {
  std::vector<std::pair<double, Node>> near;
  near.reserve(sample.size());
  for (const Node stop : sample) near.emplace_back(instance.travel_time(centre, stop), stop);
  std::ranges::partial_sort(near, near.begin() + stops_per_area);
  const double thinning = static_cast<double>(instance.stops()) / static_cast<double>(sample.size());
  constexpr double length_per_radius = 1.3;
  Area area{length_per_radius * near[stops_per_area - 1].first * std::sqrt(stops_per_area / thinning), 0};
  for (const auto& [time, stop] : std::span(near).first(stops_per_area)) {
    area.time += instance.service[stop];
    area.weight += instance.weight[stop];
  }
  return area;
}

}  // namespace

bool has_uneven_stops(const Instance& instance) {
  if (instance.stops() < stops_per_area) return false;
  Random random(instance.stops());
  std::vector<Node> sample;
  const double chance = static_cast<double>(most_sampled_stops) / instance.stops();
  for (Node stop = 1; stop < instance.nodes(); ++stop) {
    if (random.chance(chance)) sample.push_back(stop);
  }
  std::vector<Area> areas(sampled_areas);
  for (Area& area : areas)
    area = area_around(instance, sample[random.below(static_cast<int>(sample.size()))], sample);
  std::ranges::stable_sort(
      areas, {}, [](const Area& area) { return area.weight > 0 ? area.time / area.weight : HUGE_VAL; });
  Area all;
  double waiting = 0;
  for (const Area& area : areas) {
    waiting += area.weight * (all.time + area.time / 2);
    all = {all.time + area.time, all.weight + area.weight};
  }
  return waiting <= most_waiting_when_uneven * all.weight * all.time / 2;
}

}  // namespace minlat::search
