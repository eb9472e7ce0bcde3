#include "engine/routing/model/obstacles.hpp"

#include <numeric>

namespace minlat {
namespace {

// Finding the quickest ways takes about a tenth of a second up to here. Beyond, the direct ones must do.
constexpr double most_relaxed_legs = 5e7;

// Dijkstra's algorithm, with the service of each stop on the way.
std::vector<double> quickest_ways(const Instance& instance, Node base, const auto& leg,
                                  const Cancel& cancel) {
  std::vector<double> times(instance.nodes());
  Route open(instance.stops());
  std::iota(open.begin(), open.end(), 1);
  for (const Node stop : open) times[stop] = leg(base, stop);
  while (!open.empty()) {
    cancel.poll();
    const auto nearest = std::ranges::min_element(open, {}, [&](Node stop) { return times[stop]; });
    const Node via = *nearest;
    open.erase(nearest);
    for (const Node stop : open)
      times[stop] = std::min(times[stop], times[via] + instance.service[via] + leg(via, stop));
  }
  return times;
}

// A crew comes closer to serving a stop if it fails only at a later check.
std::optional<Limit> closer(std::optional<Limit> one, std::optional<Limit> another) {
  return one && another ? std::max(one, another) : std::nullopt;
}

}  // namespace

Obstacles::Obstacles(const Instance& instance, const Cancel& cancel) : instance_(instance), crews_(instance) {
  const bool has_time_limits =
      !instance.deadline.empty() ||
      std::ranges::any_of(instance.crews, [](const Crew& crew) { return crew.until < no_limit; });
  const double legs = (1.0 + instance.more_bases) * instance.stops() * instance.stops();
  if (!has_time_limits || traits_of(instance.metric).triangle_inequality || legs > most_relaxed_legs) return;
  const auto forwards = [&](Node from, Node to) { return instance.travel_time(from, to); };
  const auto backwards = [&](Node from, Node to) { return instance.travel_time(to, from); };
  for (const Node base : instance.bases())
    ways_[base] = {quickest_ways(instance, base, forwards, cancel),
                   quickest_ways(instance, base, backwards, cancel)};
}

std::optional<Limit> Obstacles::from_start(const Crew& crew, Node start, Node stop) const {
  const std::optional<Limit> direct = Journey(instance_, crew, start).obstacle_to(stop);
  if (ways_.empty() || direct < Limit::deadline) return direct;
  const double completion = instance_.completion_after(crew.available + ways_.at(start).outward[stop], stop);
  if (completion > with_tolerance(instance_.deadline_of(stop))) return Limit::deadline;
  const std::optional<Node> end = instance_.end_of(crew, start);
  if (completion + (end ? ways_.at(*end).homeward[stop] : 0) > with_tolerance(crew.until))
    return Limit::shift;
  return std::nullopt;
}

std::optional<Limit> Obstacles::for_crew(const Crew& crew, Node stop) const {
  std::optional<Limit> obstacle = Limit::skill;
  for (auto start = crew.starts.begin(); obstacle && start != crew.starts.end(); ++start)
    obstacle = closer(obstacle, from_start(crew, *start, stop));
  return obstacle;
}

std::optional<Limit> Obstacles::for_all(Node stop) const {
  const std::span<const int> skilled = crews_.members_with(instance_.skill_of(stop));
  std::optional<Limit> obstacle = Limit::skill;
  for (auto crew = skilled.begin(); obstacle && crew != skilled.end(); ++crew)
    obstacle = closer(obstacle, for_crew(instance_.crews[*crew], stop));
  return obstacle;
}

}  // namespace minlat
