#pragma once

#include "io/routing/problem.hpp"
#include "io/text/source.hpp"

namespace minlat {

// Anchors each base of a problem at the nearest road that can be reached and left, and each stop at the
// nearest that a crew can reach from there. The stops are the nodes from 1 to `stops`. A base that is more
// than a walk from its road is a doubt, and a stop that is nowhere near gets no road.
void snap_to_roads(const Problem& problem, Node stops, double walk, RoadMap& map, Source& source);

}  // namespace minlat
