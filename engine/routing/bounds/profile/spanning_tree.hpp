#pragma once

#include <vector>

#include "engine/core/cancel.hpp"
#include "engine/core/components.hpp"
#include "engine/routing/model/instance.hpp"

namespace minlat::bounds {

// A link is an edge of a spanning tree.
struct Link {
  double length;
  Node a, b;
};

// A minimum spanning tree: no two nodes are nearer than the longest link on the way between them.
// Near-linear for points. A matrix counts the shorter of the two directions.
std::vector<Link> spanning_tree(const PointMetric& points, const Cancel& cancel);
std::vector<Link> spanning_tree(const MatrixMetric& matrix, const Cancel& cancel);

}  // namespace minlat::bounds
