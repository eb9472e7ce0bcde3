#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "engine/core/cancel.hpp"
#include "engine/routing/model/instance.hpp"
#include "engine/routing/model/spatial_order.hpp"

namespace minlat::bounds {

struct Departure {
  Node start = origin;
  double time = 0;
  const Crew* crew = nullptr;
  double soonest_arrival = 0;  // at any node of the present block
};

// Sets each node's entry in `least` to the least of completion(departure, node), which must be no sooner than
// a direct arrival wherever the triangle inequality holds. Nodes that lie together then share one ranking of
// the departures, and each asks only the first few.
void least_over_departures(const Instance& instance, std::vector<Departure> departures, const Cancel& cancel,
                           std::vector<double>& least, const auto& completion) {
  constexpr std::size_t block_size = 64;
  constexpr std::size_t fewest_to_rank = 16;
  constexpr double rounding = 1e-6;
  const bool ranks = traits_of(instance.metric).triangle_inequality && departures.size() >= fewest_to_rank;
  std::vector<Node> nodes(instance.nodes());
  std::iota(nodes.begin(), nodes.end(), origin);
  if (ranks) nodes = spatial_order(instance.metric);
  for (std::size_t first = 0; first < nodes.size(); first += block_size) {
    cancel.poll();
    const auto block = std::span(nodes).subspan(first, std::min(block_size, nodes.size() - first));
    if (ranks) {
      const Node centre = block[block.size() / 2];
      double radius = 0;
      for (const Node node : block) radius = std::max(radius, instance.travel_time(centre, node));
      for (Departure& each : departures)
        each.soonest_arrival =
            (each.time + instance.travel_time(each.start, centre)) * (1 - rounding) - radius;
      std::ranges::sort(departures, {}, &Departure::soonest_arrival);
    }
    for (const Node node : block) {
      least[node] = no_limit;
      for (auto each = departures.begin(); each != departures.end() && each->soonest_arrival < least[node];
           ++each)
        least[node] = std::min(least[node], completion(*each, node));
    }
  }
}

}  // namespace minlat::bounds
