#include "partition/routing/bounds/ng_route_bound.hpp"

#include "engine/routing/bounds/precision.hpp"

namespace minlat {
namespace {

// On shorter routes this bound soon proves the optimum.
constexpr int stops_for_segments_first = 60;
// Segments stall at about this gap, which this bound soon passes on somewhat longer routes too.
constexpr double tight_epsilon = 0.02;
constexpr int stops_for_segments_first_if_tight = 130;

}  // namespace

BoundEntry NgRouteBound::entry(const BoundRound& round) {
  const Work work = round.lanes() * bounds::ng_route::least_work(round.instance());
  if (work <= 0) return {};
  const bool is_tight = round.settings.epsilon.value_or(1) < tight_epsilon;
  const bool is_small =
      round.instance().stops() < (is_tight ? stops_for_segments_first_if_tight : stops_for_segments_first);
  return {is_small ? BoundEntry::Chance::good : BoundEntry::Chance::poor, work};
}

BoundProgress NgRouteBound::step(const BoundRound& round) {
  const Instance& instance = round.instance();
  const auto& network = round.context.derived<bounds::ng_route::Network>();
  if (network.layout().stops.empty() || !prover_.fits(instance, network) || prover_.finished()) return {};
  auto tasks = prover_.plan(instance, network, round.best.routes, round.lanes(), round.work_per_lane);
  const bounds::ng_route::Goal goal = tasks.front().goal;
  auto results = round.executor.rounds_in<RelaxedUnit<bounds::ng_route::Task>>()(std::move(tasks));
  Work work = 0;
  for (const auto& result : results) work += result.work;
  Solution routes = prover_.merge(instance, network, goal, std::move(results));
  return {bounds::safe_bound(instance, prover_.bound()), work,
          prover_.finished() ? std::nullopt : std::optional(work), std::move(routes)};
}

}  // namespace minlat
