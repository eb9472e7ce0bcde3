#pragma once

#include <cstdint>
#include <vector>

#include "engine/core/random.hpp"
#include "engine/routing/model/neighbours.hpp"
#include "engine/routing/search/path/tour.hpp"
#include "engine/routing/search/regional/route_sums.hpp"

// These functions decompose a long route into subproblems of two kinds: regions, which hold every stop of one
// area, and coarse versions of a window, which hold only the ends of its clusters.
namespace minlat::search {

// A region is the rising positions of a few stretches of the route that run through one area. The first and
// last node of each stretch stay in place, so regions that share no position can be searched at once.
using Region = std::vector<int>;

// Up to `count` such regions of about `size` nodes, where most nodes are not yet `searched`.
std::vector<Region> pick_regions(const RouteSums& route, const Neighbours& neighbours,
                                 const std::vector<std::uint8_t>& searched, int size, int count,
                                 Random& random);

// The route in `count` windows of roughly equal length that share their ends, in random order.
std::vector<Subpath> cut_into_windows(const RouteSums& route, int count, Random& random);

// About `size` rising positions that contract the window to a few hundred weighted parts. They lie where the
// order of parts is cheap to change: at long legs, and where the route passes close to itself.
std::vector<int> coarse_positions(const RouteSums& route, Subpath window, const Neighbours& neighbours,
                                  int size, Random& random);

}  // namespace minlat::search
