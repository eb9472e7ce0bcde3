#include "engine/routing/model/solution.hpp"

#include "engine/routing/model/trip.hpp"

namespace minlat {
namespace {

std::optional<Shortfall> shortfall_of(const Instance& instance, const Routes& routes) {
  Shortfall shortfall;
  for (const Node stop : unserved_stops(instance, routes)) {
    if (!instance.is_optional(stop)) shortfall.add(instance, stop);
  }
  return shortfall.stops > 0 ? std::optional(shortfall) : std::nullopt;
}

}  // namespace

double objective_of(const Instance& instance, const Routes& routes) {
  double latency = 0;
  double longest = 0;
  for (const Trip& trip : trips_of(instance, routes)) {
    Journey journey(instance, *trip.crew, trip.start);
    for (std::size_t place = 0; const Node stop : trip.stops) {
      instance.fetch_ahead(routes[trip.position], place++);
      journey.serve(stop);
      latency += instance.weight[stop] * (journey.clock() - instance.waits_from(stop));
    }
    if (instance.closed) latency += journey.end_time();
    longest = std::max(longest, journey.end_time());
  }
  double penalties = 0;
  if (!instance.penalty.empty()) {
    for (const Node stop : unserved_stops(instance, routes))
      penalties += instance.is_optional(stop) ? instance.penalty[stop] : 0;
  }
  return instance.latency_weight * latency + instance.length_weight * longest + penalties;
}

bool is_plan(const Instance& instance, const Routes& routes) {
  if (std::ssize(routes) > instance.repairmen()) return false;
  std::vector<bool> seen(instance.nodes());
  for (const Trip& trip : trips_of(instance, routes)) {
    for (const Node stop : trip.stops) {
      if (!instance.is_stop(stop) || seen[stop]) return false;
      seen[stop] = true;
    }
    if (trip.stops.empty() || breach_of(instance, trip)) return false;
  }
  return true;
}

bool is_complete(const Instance& instance, const Routes& routes) {
  return is_plan(instance, routes) && !shortfall_of(instance, routes);
}

Route unserved_stops(const Instance& instance, const Routes& routes) {
  std::int64_t visits = 0;
  for (const Route& route : routes)
    visits += std::ssize(route) - (route.empty() || instance.is_stop(route.front()) ? 0 : 1);
  if (visits == instance.stops()) return {};
  std::vector<bool> is_served(instance.nodes());
  for (const Route& route : routes) {
    for (const Node node : route) is_served[node] = true;
  }
  Route unserved;
  for (Node stop = 1; stop <= instance.stops(); ++stop) {
    if (!is_served[stop]) unserved.push_back(stop);
  }
  return unserved;
}

std::partial_ordering Shortfall::operator<=>(const Shortfall& other) const {
  constexpr double rounding = 1e-12;
  if (std::abs(weight - other.weight) > rounding * weight) return weight <=> other.weight;
  return stops <=> other.stops;
}

Solution::Solution(const Instance& instance, Routes all_routes)
    : routes(std::move(all_routes)),
      objective(objective_of(instance, routes)),
      shortfall(shortfall_of(instance, routes)) {}

}  // namespace minlat
