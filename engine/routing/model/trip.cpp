#include "engine/routing/model/trip.hpp"

namespace minlat {

std::vector<Trip> trips_of(const Instance& instance, const Routes& routes) {
  std::vector<Trip> trips;
  auto crew = instance.crews.begin();
  for (int position = 0, served = 0; position < std::ssize(routes); ++position, ++served) {
    if (served == crew->count && crew + 1 != instance.crews.end()) {
      ++crew;
      served = 0;
    }
    const std::span<const Node> route = routes[position];
    if (route.empty()) continue;
    const Node start = crew->chooses_start() ? route.front() : crew->starts.front();
    trips.push_back({position, &*crew, start, route.subspan(crew->chooses_start() ? 1 : 0),
                     instance.end_of(*crew, start)});
  }
  return trips;
}

Route route_of(const Crew& crew, Node start, Route stops) {
  if (crew.chooses_start() && !stops.empty()) stops.insert(stops.begin(), start);
  return stops;
}

Routes compacted(const Instance& instance, Routes routes) {
  const std::size_t positions = instance.crews_by_position().size();
  if (routes.size() > positions) {
    const auto first_of_last = routes.begin() + instance.repairmen() - instance.crews.back().count;
    routes.erase(std::remove(first_of_last, routes.end(), Route()), routes.end());
  }
  routes.resize(positions);
  return routes;
}

std::optional<Limit> Journey::obstacle_to(Node stop) const {
  using enum Limit;
  if (!crew_->has(instance_->skill_of(stop))) return skill;
  if (load_ + instance_->demand_of(stop) > with_tolerance(crew_->capacity)) return capacity;
  Journey onward = *this;
  onward.serve(stop);
  if (onward.clock_ > with_tolerance(instance_->deadline_of(stop))) return deadline;
  if (crew_->until < no_limit && onward.end_time() > with_tolerance(crew_->until)) return shift;
  return std::nullopt;
}

}  // namespace minlat
