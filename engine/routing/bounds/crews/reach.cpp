#include "engine/routing/bounds/crews/reach.hpp"

#include "engine/routing/bounds/departures.hpp"
#include "engine/routing/bounds/precision.hpp"
#include "engine/routing/bounds/simple_bound.hpp"

namespace minlat::bounds {
namespace {

constexpr Work work_per_crew_and_stop = 8e-9;

// When `stop` can be complete after this departure at the earliest, or infinity. No route does so before
// `soonest`.
double completion_from(const Instance& instance, const Departure& from, Node stop, double soonest,
                       bool is_metric) {
  const Crew& crew = *from.crew;
  // A longer way may add up to a little less, by rounding.
  const auto keeps = [&](double amount, double limit) {
    return amount * (1 - summation_error(instance)) <= with_tolerance(limit);
  };
  if (!crew.has(instance.skill_of(stop)) || !keeps(instance.demand_of(stop), crew.capacity)) return infinity;
  const std::optional<Node> end = instance.end_of(crew, from.start);
  const double completion = std::max(soonest, is_metric ? instance.completion(from.start, from.time, stop)
                                                        : from.time + instance.service[stop]);
  const double way_home = is_metric && end && crew.until < no_limit ? instance.travel_time(stop, *end) : 0;
  return keeps(completion, instance.deadline_of(stop)) && keeps(completion + way_home, crew.until)
             ? completion
             : infinity;
}

}  // namespace

Reach::Reach(const Instance& instance, const Cancel& cancel) {
  Earliest earliest(instance, cancel);
  entry = std::move(earliest.entry);
  completion = std::move(earliest.completion);
  work = earliest.work;
  std::vector<Departure> departures;
  for (const Crew& crew : instance.crews) {
    for (const Node start : crew.starts) departures.push_back({start, crew.available, &crew});
  }
  const double pairs = static_cast<double>(departures.size()) * instance.stops();
  if (pairs > most_start_pairs) return;
  work += work_per_crew_and_stop * pairs;
  const bool is_metric = traits_of(instance.metric).triangle_inequality;
  const std::vector<double> soonest = completion;
  least_over_departures(
      instance, std::move(departures), cancel, completion, [&](const Departure& from, Node node) {
        return instance.is_stop(node) ? completion_from(instance, from, node, soonest[node], is_metric)
                                      : soonest[node];
      });
  for (Node stop = 1; stop <= instance.stops(); ++stop) {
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
