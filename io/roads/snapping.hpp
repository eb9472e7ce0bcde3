#pragma once

#include "io/routing/problem.hpp"
#include "io/text/source.hpp"

namespace minlat {

// Anchors each place of a problem at the nearest point of a road that can be reached and left. Warns of those
// that this moves far, and fails if one is nowhere near the map.
void snap_to_roads(const Problem& problem, RoadMap& map, Source& source);

}  // namespace minlat
