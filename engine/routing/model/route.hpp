#pragma once

#include <vector>

#include "engine/routing/metrics/node.hpp"

namespace minlat {

// A route is one repairman's stops in order, without his start and end. Only where his crew has several
// starts does a used route begin with the one that it chose: see Trip.
using Route = std::vector<Node>;
// Routes are listed crew by crew, with a position for each repairman. An empty route stays at home, and so
// do those that are missing at the end.
using Routes = std::vector<Route>;

}  // namespace minlat
