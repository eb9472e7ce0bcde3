#include "engine/routing/model/omission.hpp"

#include "engine/routing/model/solution.hpp"

namespace minlat {
namespace {

using Limit = Breach::Limit;

// A crew comes closer to serving a stop if it fails only at a later one of Journey's checks.
std::optional<Limit> closer(std::optional<Limit> one, std::optional<Limit> another) {
  return one && another ? std::max(one, another) : std::nullopt;
}

// `room` is the most capacity that any repairman of each crew has left.
Omission::Reason reason_for(const Instance& instance, const std::vector<double>& room, Node stop) {
  using enum Omission::Reason;
  if (const std::optional<Limit> obstacle = obstacle_for_all(instance, stop)) {
    if (obstacle == Limit::skill) return lacking_skill;
    if (obstacle == Limit::capacity) return too_bulky;
    return obstacle == Limit::deadline ? deadline_out_of_reach : beyond_every_shift;
  }
  if (instance.is_optional(stop)) return not_worth_it;
  Omission::Reason reason = capacities_full;
  for (std::size_t number = 0; number < room.size(); ++number) {
    const Crew& crew = instance.crews[number];
    if (room[number] < instance.demand_of(stop) || obstacle_for(instance, crew, stop)) continue;
    if (crew.until < instance.deadline_of(stop)) return shifts_full;
    reason = deadlines_clash;
  }
  return reason;
}

}  // namespace

std::optional<Limit> obstacle_for(const Instance& instance, const Crew& crew, Node stop) {
  std::optional<Limit> obstacle = Limit::start;
  for (auto start = crew.starts.begin(); obstacle && start != crew.starts.end(); ++start)
    obstacle = closer(obstacle, Journey(instance, crew, *start).obstacle_to(stop));
  return obstacle;
}

std::optional<Limit> obstacle_for_all(const Instance& instance, Node stop) {
  std::optional<Limit> obstacle = Limit::start;
  for (auto crew = instance.crews.begin(); obstacle && crew != instance.crews.end(); ++crew)
    obstacle = closer(obstacle, obstacle_for(instance, *crew, stop));
  return obstacle;
}

std::vector<Omission> omissions_of(const Instance& instance, const Routes& routes) {
  const Route unserved = unserved_stops(instance, routes);
  if (unserved.empty()) return {};
  std::vector<double> room(instance.crews.size());
  std::vector<int> used(room.size());
  for (const Trip& trip : trips_of(instance, routes)) {
    const auto number = trip.crew - instance.crews.data();
    double load = 0;
    for (const Node stop : trip.stops) load += instance.demand_of(stop);
    room[number] = std::max(room[number], trip.crew->capacity - load);
    ++used[number];
  }
  for (std::size_t number = 0; number < room.size(); ++number) {
    if (used[number] < instance.crews[number].count) room[number] = instance.crews[number].capacity;
  }
  std::vector<Omission> omissions;
  for (const Node stop : unserved) omissions.push_back({stop, reason_for(instance, room, stop)});
  return omissions;
}

}  // namespace minlat
