#pragma once

#include <span>
#include <variant>
#include <vector>

#include "engine/routing/metrics/metric.hpp"
#include "engine/routing/model/crew.hpp"
#include "engine/routing/model/route.hpp"

namespace minlat {

// An instance is a routing problem. Each repairman leaves a start of his crew once it is available, and
// serves his stops one after another. The objective is
//   latency_weight * sum of weight * completion + length_weight * end of the longest route
//     + the penalties of the stops that are left out.
struct Instance {
  Metric metric;
  std::vector<double> weight, service, release;  // by node; all three are 0 at a base
  bool closed = false;                           // each used route returns, as an arrival of weight 1
  std::vector<Crew> crews{Crew{}};
  double speed = 1;
  double latency_weight = 1;
  double length_weight = 0;
  bool from_release = false;  // a stop's waiting is completion - release
  // A base is a node where crews start or end, and no stop. The origin is one, and so many more follow the
  // last stop.
  Node more_bases = 0;
  // Each of these is by node, or empty for the default below.
  std::vector<double> demand;    // 0
  std::vector<double> deadline;  // the latest completion: no_limit
  std::vector<double> penalty;   // for leaving the stop out: no_limit, which means that it is required
  std::vector<Skill> skill;      // that its crew must have: no_skill
  std::vector<double> waited;    // since a report that came before time 0: 0

  Instance() = default;
  // The plain problem: weights of 1, and no service or release times.
  explicit Instance(Metric distances);

  // Throws InputError, naming the member and the entry, unless this is a problem that can be solved.
  void validate() const;

  // The repairmen of all crews. There may be far more of them than stops.
  int repairmen() const;
  // Replaces the crews by `count` repairmen who start at the origin.
  void set_repairmen(int count) { crews = {Crew{.count = count}}; }
  // The number of the crew at each position of Routes. The last crew has no more positions than stops.
  std::vector<int> crews_by_position() const;
  bool returns_to_start(const Crew& crew) const { return !crew.end && (closed || crew.returns); }
  // Where a used route of `crew` from `start` finishes, unless that is its last stop.
  std::optional<Node> end_of(const Crew& crew, Node start) const {
    return returns_to_start(crew) ? start : crew.end;
  }

  Node nodes() const { return static_cast<Node>(weight.size()); }
  Node stops() const { return nodes() - 1 - more_bases; }
  std::vector<Node> bases() const;
  bool is_stop(Node node) const { return node > origin && node <= stops(); }

  double demand_of(Node stop) const { return demand.empty() ? 0 : demand[stop]; }
  double deadline_of(Node stop) const { return deadline.empty() ? no_limit : deadline[stop]; }
  double penalty_of(Node stop) const { return penalty.empty() ? no_limit : penalty[stop]; }
  Skill skill_of(Node stop) const { return skill.empty() ? no_skill : skill[stop]; }
  bool is_optional(Node stop) const { return penalty_of(stop) < no_limit; }
  // When the stop was reported, which may be before time 0.
  double reported(Node stop) const { return release[stop] - (waited.empty() ? 0 : waited[stop]); }
  // The time from which the stop's waiting counts.
  double waits_from(Node stop) const { return from_release ? reported(stop) : 0; }

  double distance(Node from, Node to) const {
    return std::visit([=](const auto& distances) { return distances(from, to); }, metric);
  }
  double travel_time(Node from, Node to) const { return distance(from, to) / speed; }
  // Work begins at the later of arrival and release.
  double begin_after(double arrival, Node stop) const { return std::max(arrival, release[stop]); }
  double completion_after(double arrival, Node stop) const {
    return begin_after(arrival, stop) + service[stop];
  }
  // When `stop` is complete if the repairman leaves `from` at `departure`.
  double completion(Node from, double departure, Node stop) const {
    return completion_after(departure + travel_time(from, stop), stop);
  }

  // A pass along a long route would wait for memory at every stop. This fetches the data of one further on.
  // GCC drops a call that only prefetches unless it is inlined first.
  [[gnu::always_inline]] void fetch_ahead(std::span<const Node> route, std::size_t place) const {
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
  bool has_release_dates() const;  // that bear on the objective
  bool has_reports() const { return has_release_dates() || !waited.empty(); }
  bool is_symmetric() const;
  bool has_whole_distances() const;

  void fields(auto&& field) {
    field("metric", metric);
    field("weight", weight);
    field("service", service);
    field("release", release);
    field("closed", closed);
    field("crews", crews);
    field("speed", speed);
    field("latency_weight", latency_weight);
    field("length_weight", length_weight);
    field("from_release", from_release);
    field("more_bases", more_bases);
    field("demand", demand);
    field("deadline", deadline);
    field("penalty", penalty);
    field("skill", skill);
    field("waited", waited);
  }
};

}  // namespace minlat
