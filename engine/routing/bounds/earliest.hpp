#pragma once

#include <vector>

#include "engine/core/cancel.hpp"
#include "engine/core/work.hpp"
#include "engine/routing/bounds/certified.hpp"
#include "engine/routing/model/instance.hpp"

namespace minlat::bounds {

// These are lower bounds for each node that hold for all routes from the crews' starts, with or without the
// triangle inequality. A small instance or a matrix gets exact values by Dijkstra's algorithm. A large one
// gets weaker values in near-linear time, from nearest neighbours.
struct Earliest {
  std::vector<double> entry;       // no leg into the node takes less time
  std::vector<double> completion;  // the node is not complete sooner
  Work work = 0;

  Earliest(const Instance& instance, const Cancel& cancel, const Certified& certified = {});
};

}  // namespace minlat::bounds
