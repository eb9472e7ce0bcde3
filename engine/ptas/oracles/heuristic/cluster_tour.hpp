#pragma once

#include "engine/core/cancel.hpp"
#include "engine/core/random.hpp"
#include "engine/core/work.hpp"
#include "engine/routing/model/instance.hpp"

namespace minlat {

// A heuristic for the segmented TSP on a few hundred weighted clusters. It returns a tour that is back at the
// origin within `length`, and that serves as much weight as early as it can: that meets the deadlines of all
// segments together, in proportion to their charges. The tour may be empty. Adds to `work`.
Route cluster_tour(const Instance& clusters, double length, Random& random, const Cancel& cancel, Work& work);

}  // namespace minlat
