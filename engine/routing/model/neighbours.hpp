#pragma once

#include <span>
#include <vector>

#include "engine/core/batch.hpp"
#include "engine/routing/model/instance.hpp"

// These are the k-nearest-neighbour lists of a metric.
namespace minlat {

// This task lists the neighbours of all points of a tile.
struct NeighbourTask {
  struct Result {
    std::vector<Node> lists;

    void fields(auto&& field) { field("lists", lists); }
  };

  PointMetric points;
  int count = 0;

  Result run(const Cancel& cancel) const;

  void fields(auto&& field) {
    field("points", points);
    field("count", count);
  }
};

// For each node the same number of nearest other nodes, nearest first. Near-linear for points and
// trees. A matrix is ranked by the shorter of the two directions. Points are ranked by the straight
// line between them, which is their true order for every norm but manhattan and maximum.
class Neighbours {
 public:
  // `count` is cut down to the number of other nodes.
  Neighbours(const Metric& metric, int count, const Cancel& cancel);
  // The same, with very many points shared out by tiles. A stop that is far from all others may then miss a
  // nearer one in another tile.
  Neighbours(const Metric& metric, int count, const Cancel& cancel, const RunBatch<NeighbourTask>& run);

  int count() const { return count_; }
  std::span<const Node> of(Node node) const {
    return std::span(lists_).subspan(static_cast<std::size_t>(node) * count_, count_);
  }

 private:
  int count_;
  std::vector<Node> lists_;
};

}  // namespace minlat
