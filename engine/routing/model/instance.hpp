#pragma once

#include <variant>
#include <vector>

#include "engine/routing/metrics/metric.hpp"
#include "engine/routing/model/route.hpp"

namespace minlat {

// An instance is a routing problem. Each repairman leaves his crew's start at time 0, and a stop is complete
// at max(arrival, release) + service. The objective is
//   latency_weight * sum of weight * completion + length_weight * end of the longest route.
struct Instance {
  Metric metric;
  std::vector<double> weight, service, release;  // by node; all three are 0 at the origin
  bool closed = false;                           // each used route returns, as an arrival of weight 1
  std::vector<Crew> crews{Crew{}};  // so far one crew, which starts at the origin and has no end of its own
  double speed = 1;
  double latency_weight = 1;
  double length_weight = 0;

  Instance() = default;
  // The plain problem: weights of 1, and no service or release times.
  explicit Instance(Metric distances);

  // Throws InputError, naming the member and the entry, unless this is a problem that can be solved.
  void validate() const;

  // The repairmen of all crews. There may be far more of them than stops.
  int repairmen() const;
  // Replaces the crews by `count` repairmen who start at the origin.
  void set_repairmen(int count) { crews = {Crew{.count = count}}; }
  // Routes are listed crew by crew. No crew can use more routes than there are stops, so it has at most
  // that many positions, and the last crew has all that are left.
  const Crew& crew_of(std::size_t route) const;
  // Where a used route of `crew` finishes, unless that is its last stop.
  std::optional<Node> end_of(const Crew& crew) const { return crew.end || !closed ? crew.end : crew.start; }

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

  // A pass along a long route would wait for memory at every stop. This fetches the data of one further on.
  // GCC drops a call that only prefetches unless it is inlined first.
  [[gnu::always_inline]] void fetch_ahead(const Route& route, std::size_t place) const {
    constexpr std::size_t ahead = 12;
    if (place + ahead >= route.size()) return;
    const Node node = route[place + ahead];
    for (const auto* column : {&weight, &service, &release}) __builtin_prefetch(&(*column)[node]);
    if (const auto* points = std::get_if<PointMetric>(&metric)) {
      for (const auto* axis : {&points->x, &points->y}) __builtin_prefetch(&(*axis)[node]);
    }
  }

  // Each of these scans the instance: ask once.
  bool has_unit_weights() const;
  bool has_service_times() const;
  bool has_release_dates() const;
  bool is_symmetric() const;
  bool has_whole_distances() const;

  void fields(auto&& field) {
    field("metric", metric);
    field("weight", weight);
    field("service", service);
    field("release", release);
    field("closed", closed);
    field("repairmen", crews.front().count);
    field("speed", speed);
    field("latency_weight", latency_weight);
    field("length_weight", length_weight);
  }
};

}  // namespace minlat
