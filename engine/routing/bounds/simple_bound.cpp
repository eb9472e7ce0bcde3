#include "engine/routing/bounds/simple_bound.hpp"

#include <tuple>

#include "engine/routing/bounds/precision.hpp"

namespace minlat::bounds {

double parallel_latency(std::vector<WeightedJob> jobs, double machines) {
  std::erase_if(jobs, [](const WeightedJob& job) { return job.weight <= 0; });
  std::vector<std::tuple<double, double, double>> by_ratio;
  by_ratio.reserve(jobs.size());
  for (const auto [duration, weight] : jobs) by_ratio.emplace_back(duration / weight, duration, weight);
  std::ranges::sort(by_ratio);
  double clock = 0;
  double latency = 0;
  for (const auto& [ratio, duration, weight] : by_ratio) {
    clock += duration;
    latency += weight * (clock + duration * (machines - 1) / 2) / machines;
  }
  return latency;
}

double simple_bound(const Instance& instance, const Earliest& earliest, LeastTimes known) {
  if (instance.stops() == 0 || !simple_bound_features.cover(instance)) return 0;
  const double crews = std::min(instance.repairmen(), instance.stops());
  const double way_back = instance.closed ? earliest.entry[origin] : 0;
  double latency = 0;
  double longest = 0;
  double total = way_back;
  std::vector<WeightedJob> jobs;
  for (Node stop = 1; stop < instance.nodes(); ++stop) {
    latency += instance.weight[stop] * earliest.completion[stop];
    longest = std::max(longest, earliest.completion[stop] + way_back);
    jobs.push_back({earliest.entry[stop] + instance.service[stop], instance.weight[stop]});
    total += jobs.back().duration;
  }
  latency = std::max({latency, parallel_latency(std::move(jobs), crews), known.waiting});
  total = std::max(total, known.total);
  if (instance.closed) latency += std::max(longest, total);
  longest = std::max(longest, total / crews);
  return safe_bound(instance, instance.latency_weight * latency + instance.length_weight * longest);
}

}  // namespace minlat::bounds
