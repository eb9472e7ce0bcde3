#include "engine/routing/bounds/crews/reach.hpp"

#include "engine/routing/bounds/precision.hpp"
#include "engine/routing/bounds/simple_bound.hpp"

namespace minlat::bounds {
namespace {

constexpr Work work_per_crew_and_stop = 8e-9;

// When `crew` can complete `stop` at the earliest, or infinity. No route does so before `soonest`.
double completion_by(const Instance& instance, const Crew& crew, Node stop, double soonest, bool is_metric) {
  // A longer way may add up to a little less, by rounding.
  const auto keeps = [&](double amount, double limit) {
    return amount * (1 - summation_error(instance)) <= with_tolerance(limit);
  };
  if (!crew.has(instance.skill_of(stop)) || !keeps(instance.demand_of(stop), crew.capacity)) return infinity;
  double earliest = infinity;
  for (const Node start : crew.starts) {
    const std::optional<Node> end = instance.end_of(crew, start);
    const double completion = std::max(soonest, is_metric ? instance.completion(start, crew.available, stop)
                                                          : crew.available + instance.service[stop]);
    const double way_home = is_metric && end && crew.until < no_limit ? instance.travel_time(stop, *end) : 0;
    if (keeps(completion, instance.deadline_of(stop)) && keeps(completion + way_home, crew.until))
      earliest = std::min(earliest, completion);
  }
  return earliest;
}

}  // namespace

Reach::Reach(const Instance& instance, const Cancel& cancel) {
  Earliest earliest(instance, cancel);
  entry = std::move(earliest.entry);
  completion = std::move(earliest.completion);
  work = earliest.work;
  double pairs = 0;
  for (const Crew& crew : instance.crews) pairs += static_cast<double>(crew.starts.size()) * instance.stops();
  if (pairs > most_start_pairs) return;
  work += work_per_crew_and_stop * pairs;
  const bool is_metric = traits_of(instance.metric).triangle_inequality;
  for (Node stop = 1; stop <= instance.stops(); ++stop) {
    cancel.poll();
    const double soonest = std::exchange(completion[stop], infinity);
    for (const Crew& crew : instance.crews)
      completion[stop] = std::min(completion[stop], completion_by(instance, crew, stop, soonest, is_metric));
    if (!includes(stop) && !instance.is_optional(stop))
      (shortfall ? *shortfall : shortfall.emplace()).add(instance, stop);
  }
}

double Reach::least_cost(const Instance& instance, Node stop) const {
  if (!includes(stop)) return instance.is_optional(stop) ? instance.penalty[stop] : 0;
  const double waiting =
      std::max(0.0, completion[stop] * (1 - summation_error(instance)) - instance.waits_from(stop));
  return std::min(instance.penalty_of(stop), instance.latency_weight * instance.weight[stop] * waiting);
}

double reach_bound(const Instance& instance, const Reach& reach) {
  if (!reach_bound_features.cover(instance)) return 0;
  const double soonest = std::ranges::min(instance.crews, {}, &Crew::available).available;
  const double crews = std::clamp(instance.stops(), 1, instance.repairmen());
  double others = 0;
  double alone = 0;
  double longest = 0;
  double busy = 0;
  double before_work = 0;  // the waiting until the first crew is available
  double before_release = 0;
  std::vector<WeightedJob> jobs;
  for (Node stop = 1; stop <= instance.stops(); ++stop) {
    const bool is_served = reach.includes(stop) && !instance.is_optional(stop);
    (is_served ? alone : others) += reach.least_cost(instance, stop);
    if (!is_served) continue;
    jobs.push_back({reach.entry[stop] + instance.service[stop], instance.weight[stop]});
    longest = std::max(longest, reach.completion[stop]);
    busy += jobs.back().duration;
    before_work += instance.weight[stop] * soonest;
    before_release += instance.weight[stop] * instance.waits_from(stop);
  }
  if (!jobs.empty()) longest = std::max(longest, soonest + busy / crews);
  const double queued =
      (parallel_latency(std::move(jobs), crews) + before_work) * (1 - 2 * summation_error(instance)) -
      before_release;
  const double returns = instance.closed ? std::max(longest, busy) : 0;
  return safe_bound(instance, others + std::max(alone, instance.latency_weight * queued) +
                                  instance.latency_weight * returns + instance.length_weight * longest);
}

}  // namespace minlat::bounds
