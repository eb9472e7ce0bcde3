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

std::optional<Breach> breach_of(const Instance& instance, const Trip& trip) {
  using enum Breach::Limit;
  const Crew& crew = *trip.crew;
  if (std::ranges::count(crew.starts, trip.start) == 0) return Breach{start, trip.start};
  Journey journey(instance, crew, trip.start);
  for (const Node stop : trip.stops) {
    journey.serve(stop);
    if (!crew.has(instance.skill_of(stop))) return Breach{skill, stop};
    if (journey.clock() > with_tolerance(instance.deadline_of(stop)))
      return Breach{deadline, stop, journey.clock()};
  }
  if (journey.load() > with_tolerance(crew.capacity)) return Breach{capacity, journey.at(), journey.load()};
  if (journey.end_time() > with_tolerance(crew.until)) return Breach{shift, journey.at(), journey.end_time()};
  return std::nullopt;
}

Route stops_within_limits(const Instance& instance, const Trip& trip) {
  if (!breach_of(instance, trip)) return {trip.stops.begin(), trip.stops.end()};
  Route kept;
  Journey journey(instance, *trip.crew, trip.start);
  for (const Node stop : trip.stops) {
    if (journey.obstacle_to(stop)) continue;
    journey.serve(stop);
    kept.push_back(stop);
  }
  return kept;
}

std::optional<Breach::Limit> Journey::obstacle_to(Node stop) const {
  using enum Breach::Limit;
  if (!crew_->has(instance_->skill_of(stop))) return skill;
  if (load_ + instance_->demand_of(stop) > with_tolerance(crew_->capacity)) return capacity;
  Journey onward = *this;
  onward.serve(stop);
  if (onward.clock_ > with_tolerance(instance_->deadline_of(stop))) return deadline;
  if (crew_->until < no_limit && onward.end_time() > with_tolerance(crew_->until)) return shift;
  return std::nullopt;
}

}  // namespace minlat
