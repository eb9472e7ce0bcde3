#include "engine/routing/model/solution.hpp"

namespace minlat {

double objective_of(const Instance& instance, const Routes& routes) {
  return Timetable(instance, routes).objective;
}

bool is_plan(const Instance& instance, const Routes& routes) {
  if (std::ssize(routes) > instance.repairmen()) return false;
  std::vector<bool> seen(instance.nodes());
  for (const Trip& trip : trips_of(instance, routes)) {
    if (trip.stops.empty() || std::ranges::count(trip.crew->starts, trip.start) == 0) return false;
    for (const Node stop : trip.stops) {
      if (!instance.is_stop(stop) || seen[stop]) return false;
      seen[stop] = true;
    }
  }
  return !Timetable(instance, routes).breach;
}

bool is_complete(const Instance& instance, const Routes& routes) {
  return is_plan(instance, routes) && !Timetable(instance, routes).shortfall;
}

Solution::Solution(const Instance& instance, Routes all_routes) : routes(std::move(all_routes)) {
  const Timetable timetable(instance, routes);
  objective = timetable.objective;
  shortfall = timetable.shortfall;
}

}  // namespace minlat
