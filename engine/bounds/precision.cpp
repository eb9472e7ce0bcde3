#include "engine/bounds/precision.hpp"

#include <numeric>

namespace minlat::bounds {
namespace {

bool is_whole(double value) { return value == std::floor(value); }

bool has_whole_distances(const PointMetric& points) { return points.rounding != Rounding::exact; }
bool has_whole_distances(const MatrixMetric& matrix) { return std::ranges::all_of(matrix.entries, is_whole); }
bool has_whole_distances(const TreeMetric& tree) {
  for (Vertex vertex = 1; vertex < tree.vertices(); ++vertex) {
    if (!is_whole(tree.length_above(vertex))) return false;
  }
  return true;
}

}  // namespace

bool is_known_metric(const Instance& instance) {
  const auto* points = std::get_if<PointMetric>(&instance.metric);
  if (points == nullptr) return std::holds_alternative<TreeMetric>(instance.metric);
  return points->rounding == Rounding::exact || points->rounding == Rounding::up;
}

bool has_whole_objective(const Instance& instance) {
  return instance.speed == 1 && is_whole(instance.latency_weight) && is_whole(instance.length_weight) &&
         std::ranges::all_of(instance.weight, is_whole) && std::ranges::all_of(instance.service, is_whole) &&
         std::ranges::all_of(instance.release, is_whole) &&
         std::visit([](const auto& metric) { return has_whole_distances(metric); }, instance.metric);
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
