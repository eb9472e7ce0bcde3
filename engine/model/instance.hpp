#pragma once

#include <variant>
#include <vector>

#include "engine/model/matrix_metric.hpp"
#include "engine/model/point_metric.hpp"
#include "engine/model/route.hpp"
#include "engine/model/tree_metric.hpp"

namespace minlat {

// Hot loops std::visit this once, outside the loop. Checkpoints store the index: append only.
using Metric = std::variant<PointMetric, MatrixMetric, TreeMetric>;

// A routing problem. A repairman leaves the origin at time 0, and a stop is complete at
// max(arrival, release) + service. The objective is
//   latency_weight * sum of weight * completion + length_weight * end of the longest route.
struct Instance {
  Metric metric;
  std::vector<double> weight, service, release;  // by node; all three are 0 at the origin
  bool closed = false;                           // each used route returns, as an arrival of weight 1
  int repairmen = 1;
  double speed = 1;
  double latency_weight = 1;
  double length_weight = 0;

  Instance() = default;
  // The plain problem: weights of 1, and no service or release times.
  explicit Instance(Metric distances);

  Node nodes() const { return static_cast<Node>(weight.size()); }
  Node stops() const { return nodes() - 1; }

  double distance(Node from, Node to) const {
    return std::visit([=](const auto& distances) { return distances(from, to); }, metric);
  }
  double travel_time(Node from, Node to) const { return distance(from, to) / speed; }
  // When `stop` is complete if the repairman leaves `from` at `departure`.
  double completion(Node from, double departure, Node stop) const {
    return std::max(departure + travel_time(from, stop), release[stop]) + service[stop];
  }

  // Each of these scans the instance: ask once.
  bool has_unit_weights() const;
  bool has_service_times() const;
  bool has_release_dates() const;
  bool is_symmetric() const;

  void fields(auto&& field) {
    field("metric", metric);
    field("weight", weight);
    field("service", service);
    field("release", release);
    field("closed", closed);
    field("repairmen", repairmen);
    field("speed", speed);
    field("latency_weight", latency_weight);
    field("length_weight", length_weight);
  }
};

}  // namespace minlat
