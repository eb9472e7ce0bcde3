#include "engine/routing/bounds/precision.hpp"

#include <numeric>

namespace minlat::bounds {
namespace {

bool is_whole(double value) { return value == std::floor(value); }

}  // namespace

bool has_whole_objective(const Instance& instance) {
  return instance.speed == 1 && is_whole(instance.latency_weight) && is_whole(instance.length_weight) &&
         std::ranges::all_of(instance.weight, is_whole) && std::ranges::all_of(instance.service, is_whole) &&
         std::ranges::all_of(instance.release, is_whole) && std::ranges::all_of(instance.penalty, is_whole) &&
         (!instance.from_release || std::ranges::all_of(instance.waited, is_whole)) &&
         std::ranges::all_of(instance.crews, is_whole, &Crew::available) && instance.has_whole_distances();
}

double total_weight(const Instance& instance) {
  return std::accumulate(instance.weight.begin(), instance.weight.end(), 0.0);
}

double common_weight(const Instance& instance) {
  const double heaviest = std::ranges::max(instance.weight);
  const auto is_none_or_all = [=](double weight) { return weight == 0 || weight == heaviest; };
  if (std::ranges::all_of(instance.weight, is_none_or_all)) return heaviest;
  if (heaviest > 1 / machine_epsilon || !std::ranges::all_of(instance.weight, is_whole)) return 0;
  std::int64_t divisor = 0;
  for (const double weight : instance.weight) divisor = std::gcd(divisor, static_cast<std::int64_t>(weight));
  return static_cast<double>(divisor);
}

double summation_error(const Instance& instance) { return machine_epsilon * (16.0 * instance.nodes() + 64); }

double safe_bound(const Instance& instance, double bound) {
  if (!std::isfinite(bound) || bound <= 0) return 0;
  bound -= bound * summation_error(instance);
  return has_whole_objective(instance) ? std::ceil(bound) : bound;
}

}  // namespace minlat::bounds
