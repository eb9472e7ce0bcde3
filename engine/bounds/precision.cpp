#include "engine/bounds/precision.hpp"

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

double safe_bound(const Instance& instance, double bound) {
  if (!std::isfinite(bound) || bound <= 0) return 0;
  // Each term of the bound, and of the objective, is a sum of at most a few terms for each node.
  bound -= bound * machine_epsilon * (16.0 * instance.nodes() + 64);
  return has_whole_objective(instance) ? std::ceil(bound) : bound;
}

}  // namespace minlat::bounds
