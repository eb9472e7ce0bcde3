// The surplus on a knot is the weight that stops put on it, less what the starts of the routes call for.
#pragma once

#include "engine/routing/bounds/segments/region.hpp"

namespace minlat::bounds::segments {

// By knot. Only the shard with the origin has `starts`.
std::vector<double> surplus_of(const Instance& instance, const BallTree& tree, const Grid& grid,
                               const Shard& shard, std::span<const float> starts);
// The same for the region's own places, as it was given them.
std::vector<double> surplus_of(const Region& region);

}  // namespace minlat::bounds::segments
