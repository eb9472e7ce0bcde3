#include "engine/routing/bounds/time_indexed/legs.hpp"

#include <utility>

#include "engine/routing/bounds/crews/reach.hpp"
#include "engine/routing/bounds/kernels.hpp"
#include "engine/routing/bounds/precision.hpp"
#include "engine/routing/bounds/time_indexed/teams.hpp"

namespace minlat::bounds::time_indexed {
namespace {

constexpr Work work_per_pair = 9e-8;
constexpr Work work_per_triple = 3e-10;
// This is a little wider than the checker's, so that its bound is never the lower one.
constexpr double limit_leniency = 1 + 3e-9;

// Floyd and Warshall's algorithm, where passing through a stop takes its service.
void take_shortcuts(const Instance& instance, std::vector<std::vector<double>>& travel,
                    const Cancel& cancel) {
  for (Node via = 1; via <= instance.stops(); ++via) {
    cancel.poll();
    for (Node from = 0; from < instance.nodes(); ++from) {
      if (from != via) lower_to_shifted(travel[from], travel[via], travel[from][via] + instance.service[via]);
    }
  }
}

TeamLegs legs_of(const Instance& instance, const Team& team, const std::vector<std::vector<double>>& travel) {
  const Node nodes = instance.stops() + 1;
  TeamLegs legs{{}, std::vector(nodes, -infinity), std::vector(nodes, infinity)};
  for (const int number : team) {
    const Crew& crew = instance.crews[number];
    legs.setouts.push_back({std::clamp(instance.stops(), 1, crew.count), std::vector(nodes, infinity)});
    for (const Node start : crew.starts) {
      const std::optional<Node> end = instance.end_of(crew, start);
      for (Node stop = 1; stop < nodes; ++stop) {
        if (!crew.has(instance.skill_of(stop))) continue;
        const double home = end ? travel[stop][*end] : 0;
        double& first = legs.setouts.back().completion[stop];
        first = std::min(first, instance.completion_after(crew.available + travel[start][stop], stop));
        legs.home[stop] = std::min(legs.home[stop], home);
        legs.latest[stop] = std::max(legs.latest[stop], std::min(instance.deadline_of(stop) * limit_leniency,
                                                                 crew.until * limit_leniency - home));
      }
    }
  }
  return legs;
}

}  // namespace

Legs::Legs(const Instance& instance, const Cancel& cancel)
    : weight(instance.stops() + 1),
      earliest(nodes()),
      entry(nodes(), infinity),
      ceiling(nodes()),
      start(infinity),
      crews(std::min(instance.repairmen(), std::max(1, instance.stops()))),
      whole(true),
      duration(instance.nodes()),
      head(nodes()) {
  // The longest route is no shorter than the mean of those that are used.
  end_price = (instance.closed ? instance.latency_weight : 0) + instance.length_weight / crews;
  for (Node from = 0; from < instance.nodes(); ++from) {
    cancel.poll();
    duration[from].resize(instance.nodes());
    for (Node to = 0; to < instance.nodes(); ++to)
      duration[from][to] = from == to ? 0 : instance.travel_time(from, to);
  }
  if (!traits_of(instance.metric).triangle_inequality) take_shortcuts(instance, duration, cancel);
  for (const Team& team : teams_of(instance)) teams.push_back(legs_of(instance, team, duration));
  duration.resize(nodes());
  price_stops(instance, cancel);
  sort_legs(instance, cancel);
}

void Legs::price_stops(const Instance& instance, const Cancel& cancel) {
  const std::optional<Reach> reach =
      has_limits(instance) ? std::optional(Reach(instance, cancel)) : std::nullopt;
  for (Node stop = 1; stop < nodes(); ++stop) {
    double soonest = infinity;
    for (const TeamLegs& team : teams) {
      for (const Setout& setout : team.setouts) {
        soonest = std::min(soonest, setout.completion[stop]);
        whole = whole && setout.completion[stop] == std::floor(setout.completion[stop]);
      }
    }
    weight[stop] = instance.latency_weight * instance.weight[stop];
    if (soonest == infinity || (reach && !reach->includes(stop))) {
      unavoidable += instance.is_optional(stop) ? instance.penalty[stop] : 0;
      continue;
    }
    earliest[stop] = soonest;
    start = std::min(start, soonest);
    const double least =
        std::min(instance.penalty_of(stop), weight[stop] * (soonest - instance.waits_from(stop)));
    ceiling[stop] = instance.penalty_of(stop) - least;
    unavoidable += least;
    magnitude += weight[stop] * std::abs(instance.waits_from(stop));
  }
  magnitude += unavoidable;
  if (start == infinity) start = 0;
}

void Legs::sort_legs(const Instance& instance, const Cancel& cancel) {
  for (Node from = 1; from < nodes(); ++from) {
    for (Node to = 1; to < nodes(); ++to) {
      duration[from][to] += instance.service[to];
      if (to != from) entry[to] = std::min(entry[to], duration[from][to]);
    }
  }
  std::vector<std::pair<double, Node>> sorted;
  for (Node stop = 1; stop < nodes(); ++stop) {
    cancel.poll();
    sorted.clear();
    for (Node to = 1; to < nodes(); ++to) {
      if (to != stop) sorted.emplace_back(duration[stop][to] - entry[to], to);
    }
    std::ranges::sort(sorted);
    const std::vector<double> by_node = std::exchange(duration[stop], {});
    duration[stop].reserve(sorted.size());
    head[stop].reserve(sorted.size());
    for (const auto& [detour, to] : sorted) {
      const double time = by_node[to];
      duration[stop].push_back(time);
      head[stop].push_back(static_cast<std::uint16_t>(to));
      whole = whole && time == std::floor(time);
    }
  }
  duration[origin].clear();
}

Work Legs::work(const Instance& instance) {
  const double nodes = instance.nodes();
  const bool is_metric = traits_of(instance.metric).triangle_inequality;
  return nodes * nodes * (work_per_pair + (is_metric ? 0 : nodes * work_per_triple));
}

}  // namespace minlat::bounds::time_indexed
