#pragma once

#include <vector>

#include "engine/routing/model/solution.hpp"

namespace minlat {

// Recombination is the combination DP with exact costs, over the single routes of a pool. Its states are the
// set of stops served and the last of them. So a route may go on as any other that has served the same stops,
// and the result is no worse than the best of `routes`. There must be no release dates.
Solution recombine_routes(const Instance& instance, const Routes& routes);

}  // namespace minlat
