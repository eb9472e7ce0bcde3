#pragma once

#include "engine/core/random.hpp"
#include "engine/routing/model/instance.hpp"

namespace minlat::testing {

// Whole coordinates below `side`: a small side gives ties and stops at one place.
PointMetric random_points(Random& random, Node stops, int side = 100, Rounding rounding = Rounding::exact);
// Points in 40 towns of very different sizes and spreads.
PointMetric random_towns(Random& random, Node stops);
// Whole distances from 0 to 30, with no regard for the triangle inequality.
MatrixMetric random_matrix(Random& random, Node stops, bool symmetric);
// Whole lengths from 0 to 9, and `junctions` vertices that are not stops.
TreeMetric random_tree(Random& random, Node stops, int junctions = 0);
// Any of the above.
Metric random_metric(Random& random, Node stops);

// Any metric, open or closed, with or without weights, service times, a speed and a length term.
Instance random_single_route_instance(Random& random, Node stops);
// The same, with or without release dates and up to three repairmen.
Instance random_instance(Random& random, Node stops);

Route random_route(Random& random, Node stops);

}  // namespace minlat::testing
