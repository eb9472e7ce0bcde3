#pragma once

#include <cstdint>
#include <vector>

namespace minlat {

// Node 0 is the origin and nodes 1 to n are the stops.
using Node = std::int32_t;
inline constexpr Node origin = 0;

// One repairman's stops in order, without the origin.
using Route = std::vector<Node>;
using Routes = std::vector<Route>;

}  // namespace minlat
