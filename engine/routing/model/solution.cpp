#include "engine/routing/model/solution.hpp"

namespace minlat {

double objective_of(const Instance& instance, const Routes& routes) {
  double latency = 0;
  double longest = 0;
  for (std::size_t position = 0; position < routes.size(); ++position) {
    if (routes[position].empty()) continue;
    const Crew& crew = instance.crew_of(position);
    double clock = 0;
    Node at = crew.start;
    for (std::size_t place = 0; const Node stop : routes[position]) {
      instance.fetch_ahead(routes[position], place++);
      clock = instance.completion(at, clock, stop);
      latency += instance.weight[stop] * clock;
      at = stop;
    }
    if (const std::optional<Node> end = instance.end_of(crew)) clock += instance.travel_time(at, *end);
    if (instance.closed) latency += clock;
    longest = std::max(longest, clock);
  }
  return instance.latency_weight * latency + instance.length_weight * longest;
}

bool is_complete(const Instance& instance, const Routes& routes) {
  std::int64_t positions = instance.crews.back().count;
  for (std::size_t crew = 0; crew + 1 < instance.crews.size(); ++crew) {
    positions += std::min(instance.crews[crew].count, instance.stops());
  }
  if (std::ssize(routes) > positions) return false;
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
