#include "engine/model/solution.hpp"

namespace minlat {

double objective_of(const Instance& instance, const Routes& routes) {
  double latency = 0;
  double longest = 0;
  for (const Route& route : routes) {
    double clock = 0;
    Node at = origin;
    for (const Node stop : route) {
      clock = instance.completion(at, clock, stop);
      latency += instance.weight[stop] * clock;
      at = stop;
    }
    if (instance.closed && !route.empty()) {
      clock += instance.travel_time(at, origin);
      latency += clock;
    }
    longest = std::max(longest, clock);
  }
  return instance.latency_weight * latency + instance.length_weight * longest;
}

bool is_complete(const Instance& instance, const Routes& routes) {
  if (std::ssize(routes) > instance.repairmen) return false;
  std::vector<bool> seen(instance.nodes());
  Node visited = 0;
  for (const Route& route : routes) {
    for (const Node stop : route) {
      if (stop <= origin || stop >= instance.nodes() || seen[stop]) return false;
      seen[stop] = true;
      ++visited;
    }
  }
  return visited == instance.stops();
}

}  // namespace minlat
