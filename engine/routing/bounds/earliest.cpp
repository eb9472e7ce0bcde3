#include "engine/routing/bounds/earliest.hpp"

#include <map>
#include <numeric>

#include "engine/routing/bounds/departures.hpp"
#include "engine/routing/bounds/precision.hpp"
#include "engine/routing/model/neighbours.hpp"

namespace minlat::bounds {
namespace {

constexpr Work work_per_relaxed_leg = 6e-9;
constexpr Work work_per_located_node = 7e-7;

// For each start, when the first crew may leave it.
std::map<Node, double> departures_of(const Instance& instance) {
  std::map<Node, double> departures;
  for (const Crew& crew : instance.crews) {
    for (const Node start : crew.starts) {
      double& time = departures.try_emplace(start, infinity).first->second;
      time = std::min(time, crew.available);
    }
  }
  return departures;
}

void scan_all_pairs(const Instance& instance, const Cancel& cancel, Earliest& earliest) {
  std::vector<Node> open(instance.nodes());
  std::iota(open.begin(), open.end(), origin);
  for (const auto& [start, time] : departures_of(instance)) earliest.completion[start] = time;
  while (!open.empty()) {
    cancel.poll();
    const auto next =
        std::ranges::min_element(open, {}, [&](Node node) { return earliest.completion[node]; });
    const Node from = *next;
    open.erase(next);
    for (Node to = 0; to < instance.nodes(); ++to) {
      if (to == from) continue;
      const double leg = instance.travel_time(from, to);
      earliest.entry[to] = std::min(earliest.entry[to], leg);
      if (instance.is_stop(to))
        earliest.completion[to] =
            std::min(earliest.completion[to], instance.completion_after(earliest.completion[from] + leg, to));
    }
  }
}

// No node is nearer to `node` than this, if `nearest` is the nearest along a straight line.
double least_distance(const Instance& instance, Node node, Node nearest) {
  const auto* points = std::get_if<PointMetric>(&instance.metric);
  if (points == nullptr) return instance.distance(node, nearest);
  const double dx = points->x[node] - points->x[nearest];
  const double dy = points->y[node] - points->y[nearest];
  const double dz = points->z.empty() ? 0 : points->z[node] - points->z[nearest];
  const double straight = std::sqrt(dx * dx + dy * dy + dz * dz);
  if (points->norm == Norm::euclidean) return points->rounded(straight);
  const double along_axis = points->norm == Norm::maximum ? straight / std::sqrt(3.0) : straight;
  return points->rounded(points->length(along_axis, 0, 0) * (1 - 64 * machine_epsilon));
}

// A lower bound on any path to a node at the rounded distance `direct`. Rounding takes less than 1 off each
// leg, so a path of h legs is longer than direct - 1 - h. It is also no shorter than the h shortest entering
// legs together, which is entry_sums[h].
double least_rounded_path(double direct, const std::vector<double>& entry_sums) {
  const auto too_few_hops = [&](const double& sum) { return sum < direct - 1 - (&sum - entry_sums.data()); };
  const auto enough = std::ranges::partition_point(entry_sums, too_few_hops);
  return std::max(0.0, direct - 1 - static_cast<double>(enough - entry_sums.begin()));
}

void use_geometry(const Instance& instance, const Cancel& cancel, Earliest& earliest) {
  const Neighbours neighbours(instance.metric, 1, cancel);
  std::vector<double> entry_sums{0};
  for (Node node = 0; node < instance.nodes(); ++node) {
    entry_sums.push_back(least_distance(instance, node, neighbours.of(node)[0]));
    earliest.entry[node] = entry_sums.back() / instance.speed;
  }
  std::ranges::sort(entry_sums);
  std::partial_sum(entry_sums.begin(), entry_sums.end(), entry_sums.begin());
  const bool metric = traits_of(instance.metric).triangle_inequality;
  if (static_cast<double>(departures_of(instance).size()) * instance.nodes() > most_start_pairs) {
    const double soonest = std::ranges::min(instance.crews, {}, &Crew::available).available;
    for (Node node = 0; node < instance.nodes(); ++node)
      earliest.completion[node] = instance.completion_after(soonest, node);
    return;
  }
  std::vector<Departure> departures;
  for (const auto& [start, time] : departures_of(instance)) departures.push_back({start, time});
  least_over_departures(
      instance, std::move(departures), cancel, earliest.completion, [&](const Departure& from, Node node) {
        const double direct = instance.distance(from.start, node);
        return instance.completion_after(
            from.time + (metric ? direct : least_rounded_path(direct, entry_sums)) / instance.speed, node);
      });
}

}  // namespace

Earliest::Earliest(const Instance& instance, const Cancel& cancel, const Certified& certified)
    : entry(instance.nodes(), infinity), completion(instance.nodes(), infinity) {
  if (instance.nodes() <= certified.most_nodes_for_all_pairs || !traits_of(instance.metric).geometric) {
    scan_all_pairs(instance, cancel, *this);
    work = work_per_relaxed_leg * instance.nodes() * instance.nodes();
  } else {
    use_geometry(instance, cancel, *this);
    work = work_per_located_node * instance.nodes();
  }
  if (instance.stops() == 0) entry[origin] = 0;
}

}  // namespace minlat::bounds
