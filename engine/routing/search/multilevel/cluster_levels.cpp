#include "engine/routing/search/multilevel/cluster_levels.hpp"

namespace minlat::search {
namespace {

constexpr int top_clusters = 300;
// Where stops need many skills, few can merge.
constexpr double most_kept_share = 0.98;
constexpr Work work_per_clustered_stop = 4e-6;
constexpr Work work_per_clustered_entry = 1e-8;

}  // namespace

ClusterLevels::ClusterLevels(const Instance& stops, const Cancel& cancel, const RunBatch<MatchingTask>& run)
    : stops_(stops) {
  while (instance(top()).stops() > top_clusters) {
    const Instance& fine = instance(top());
    Coarsening coarsening = coarsen(fine, match(fine, cancel, run), cancel);
    if (coarsening.instance.stops() > most_kept_share * fine.stops()) break;
    coarsenings_.push_back(std::move(coarsening));
  }
}

ClusterLevels::ClusterLevels(const Instance& stops, const Cancel& cancel, const Matchings& matchings)
    : stops_(stops) {
  for (const std::vector<Node>& mates : matchings.mates) {
    cancel.poll();
    coarsenings_.push_back(coarsen(instance(top()), mates, cancel));
  }
}

Matchings ClusterLevels::matchings() const {
  Matchings matchings;
  for (int level = 0; level < top(); ++level) {
    std::vector<Node>& mates = matchings.mates.emplace_back(instance(level).nodes(), no_mate);
    for (const auto [first, second] : coarsenings_[level].parts) {
      mates[first] = second;
      if (second != no_mate) mates[second] = first;
    }
  }
  return matchings;
}

Work ClusterLevels::work_to_build(const Instance& instance) {
  const double entries = std::holds_alternative<MatrixMetric>(instance.metric) ? instance.nodes() : 0;
  return instance.nodes() * (work_per_clustered_stop + work_per_clustered_entry * entries);
}

int ClusterLevels::level_within(double stops) const {
  int level = 0;
  while (level < top() && instance(level).stops() > stops) ++level;
  return level;
}

Route ClusterLevels::refined(Route route, int from, int to) const {
  for (int level = from; level > to; --level) {
    const Instance& fine = instance(level - 1);
    const std::vector<Parts>& parts = coarsenings_[level - 1].parts;
    Route finer;
    Node at = origin;
    for (std::size_t place = 0; place < route.size(); ++place) {
      auto [first, second] = parts[route[place]];
      if (second != no_mate) {
        const Node next = place + 1 < route.size() ? parts[route[place + 1]].first : origin;
        if (fine.distance(at, second) + fine.distance(first, next) <
            fine.distance(at, first) + fine.distance(second, next)) {
          std::swap(first, second);
        }
      }
      finer.push_back(first);
      if (second != no_mate) finer.push_back(second);
      at = finer.back();
    }
    route = std::move(finer);
  }
  return route;
}

Route ClusterLevels::coarsened(Route route, int level) const {
  for (int finer = 0; finer < level; ++finer) {
    const Instance& fine = instance(finer);
    const std::vector<Parts>& parts = coarsenings_[finer].parts;
    std::vector<Node> cluster_of(fine.nodes(), origin);
    for (Node cluster = 1; cluster < std::ssize(parts); ++cluster) {
      const auto [first, second] = parts[cluster];
      cluster_of[second != no_mate && fine.weight[second] > fine.weight[first] ? second : first] = cluster;
    }
    for (Node& node : route) node = cluster_of[node];
    std::erase(route, origin);
  }
  return route;
}

}  // namespace minlat::search
