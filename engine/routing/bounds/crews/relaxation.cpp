#include "engine/routing/bounds/crews/relaxation.hpp"

#include "engine/routing/bounds/precision.hpp"
#include "engine/routing/model/trip.hpp"

namespace minlat::bounds {
namespace {

// Rounding breaks the triangle inequality by less than this.
constexpr double rounding_slack = 2;

std::vector<double> picked(const std::vector<double>& values, const std::vector<Node>& kept) {
  std::vector<double> some;
  if (values.empty()) return some;
  some.reserve(kept.size());
  for (const Node node : kept) some.push_back(values[node]);
  return some;
}

Metric restricted(const PointMetric& points, const std::vector<Node>& kept) {
  return PointMetric{picked(points.x, kept), picked(points.y, kept), picked(points.z, kept), points.norm,
                     points.rounding};
}

Metric restricted(const TreeMetric& tree, const std::vector<Node>& kept) {
  std::vector<Vertex> parent, vertex_of_node;
  std::vector<double> length;
  for (Vertex vertex = 0; vertex < tree.vertices(); ++vertex) {
    parent.push_back(tree.parent(vertex));
    length.push_back(tree.length_above(vertex));
  }
  vertex_of_node.reserve(kept.size());
  for (const Node node : kept) vertex_of_node.push_back(tree.vertex_of(node));
  return TreeMetric(std::move(parent), std::move(length), std::move(vertex_of_node));
}

MatrixMetric matrix_of(const auto& distances, const std::vector<Node>& kept) {
  MatrixMetric matrix{static_cast<Node>(kept.size()), {}};
  matrix.entries.reserve(kept.size() * kept.size());
  for (const Node from : kept) {
    for (const Node to : kept) matrix.entries.push_back(distances(from, to));
  }
  return matrix;
}

Metric restricted(const MatrixMetric& matrix, const std::vector<Node>& kept) {
  return matrix_of(matrix, kept);
}

bool ends_at_origin(const Instance& instance, const Crew& crew) {
  return std::ranges::all_of(crew.starts, [&](Node start) { return instance.end_of(crew, start) == origin; });
}

}  // namespace

Relaxation::Relaxation(const Instance& instance, const Reach& reach)
    : instance_(instance), plain_node_(instance.nodes(), origin) {
  std::vector<Node> kept{origin};
  bool may_pass_others = false;
  for (Node stop = 1; stop <= instance.stops(); ++stop) {
    if (reach.includes(stop) && !instance.is_optional(stop)) {
      kept.push_back(stop);
    } else {
      added_ += reach.least_cost(instance, stop);
      may_pass_others |= reach.includes(stop);
    }
  }
  // Without the triangle inequality, the way by an optional stop may be the shorter one.
  if (!relaxation_features.cover(instance) ||
      (may_pass_others && !traits_of(instance.metric).triangle_inequality))
    kept.resize(1);
  for (Node node = 0; node < std::ssize(kept); ++node) plain_node_[kept[node]] = node;

  const auto is_like_first = [&](const Crew& crew) {
    return crew.starts == std::vector{origin} && crew.available == instance.crews.front().available &&
           (!instance.closed || ends_at_origin(instance, crew));
  };
  const bool needs_row =
      !std::ranges::all_of(instance.crews, is_like_first) &&
      (std::ssize(kept) <= most_nodes_for_start_row || !traits_of(instance.metric).geometric);
  // No stop is complete sooner than this long after it is in the plain instance.
  const double lag = needs_row ? merge_starts_in_matrix(kept) : merge_starts_at_origin(kept);
  plain_.weight = picked(instance.weight, kept);
  plain_.service = picked(instance.service, kept);
  plain_.release = picked(instance.release, kept);
  for (double& release : plain_.release) release = release > 0 ? std::max(0.0, release - lag) : 0;
  plain_.set_repairmen(std::clamp(plain_.stops(), 1, instance.repairmen()));
  plain_.speed = instance.speed;
  plain_.latency_weight = instance.latency_weight;
  plain_.length_weight = instance.length_weight;
  if (plain_.stops() == 0) return;

  const double returns = !plain_.closed ? 0 : lag > 0 ? 1 : plain_.repairmen();
  (lag > 0 ? added_ : subtracted_) +=
      std::abs(lag) * (instance.latency_weight * (total_weight(plain_) + returns) + instance.length_weight);
  for (const Node stop : kept) {
    const double since = instance.waits_from(stop);
    (since < 0 ? added_ : subtracted_) += instance.latency_weight * instance.weight[stop] * std::abs(since);
  }
}

// The leg from the plain origin to a stop is the soonest way in which any crew can begin with it.
double Relaxation::merge_starts_in_matrix(const std::vector<Node>& kept) {
  const double soonest = std::ranges::min(instance_.crews, {}, &Crew::available).available;
  MatrixMetric matrix =
      std::visit([&](const auto& distances) { return matrix_of(distances, kept); }, instance_.metric);
  for (std::size_t node = 1; node < kept.size(); ++node) {
    const Node stop = kept[node];
    double outward = infinity;
    double homeward = infinity;
    for (const Crew& crew : instance_.crews) {
      if (!crew.has(instance_.skill_of(stop))) continue;
      for (const Node start : crew.starts) {
        outward =
            std::min(outward, (crew.available - soonest) * instance_.speed + instance_.distance(start, stop));
        homeward =
            std::min(homeward, instance_.distance(stop, instance_.end_of(crew, start).value_or(start)));
      }
    }
    matrix.entries[node] = outward < infinity ? outward : 0;
    matrix.entries[node * kept.size()] =
        instance_.closed && homeward < infinity ? homeward : matrix.entries[node];
  }
  plain_ = Instance(std::move(matrix));
  plain_.closed = instance_.closed;
  return soonest;
}

// A crew might as well have left the origin in time to pass its start.
double Relaxation::merge_starts_at_origin(const std::vector<Node>& kept) {
  const double slack = traits_of(instance_.metric).triangle_inequality ? 0 : rounding_slack;
  double lag = infinity;
  for (const Crew& crew : instance_.crews) {
    for (const Node start : crew.starts)
      lag = std::min(
          lag, crew.available -
                   (start == origin ? 0 : (instance_.distance(origin, start) + slack) / instance_.speed));
  }
  plain_ = Instance(
      std::visit([&](const auto& distances) { return restricted(distances, kept); }, instance_.metric));
  plain_.closed = instance_.closed && std::ranges::all_of(instance_.crews, [&](const Crew& crew) {
                    return ends_at_origin(instance_, crew);
                  });
  return lag;
}

double Relaxation::lift(double plain_bound) const {
  return safe_bound(instance_, (plain_bound + added_) * (1 - 2 * summation_error(instance_)) - subtracted_);
}

Solution Relaxation::project(const Routes& routes) const {
  Routes projected;
  for (const Trip& trip : trips_of(instance_, routes)) {
    Route stops;
    for (const Node stop : trip.stops) {
      if (plain_node_[stop] != origin) stops.push_back(plain_node_[stop]);
    }
    if (!stops.empty()) projected.push_back(std::move(stops));
  }
  projected.resize(plain_.repairmen());
  return {plain_, std::move(projected)};
}

}  // namespace minlat::bounds
