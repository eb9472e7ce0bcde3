#pragma once

#include "engine/routing/model/instance.hpp"

namespace minlat {

// The spatial order lists all nodes, the origin too, so that near ones are together: along a Hilbert curve
// for points, and depth first in a tree. A matrix keeps its own order.
std::vector<Node> spatial_order(const Metric& metric);

}  // namespace minlat
