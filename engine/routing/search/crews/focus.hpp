#pragma once

#include "engine/core/random.hpp"
#include "engine/routing/search/crews/region.hpp"

// These functions choose where in a cell to search next.
namespace minlat::crews {

// The matrix of a larger region would be too slow to build and to read.
inline constexpr int most_whole_stops = 1200;

// On short routes a move costs little, and there are no long subpaths to move.
inline bool has_short_routes(const Cell& cell) {
  constexpr int short_route_stops = 45;
  return cell.stops() <= short_route_stops * std::ssize(cell.stints);
}
inline bool fits_one_region(const Cell& cell) {
  return cell.stops() <= most_whole_stops && std::ssize(cell.stints) <= most_region_stints;
}
// Every stop and every stint of such a cell.
Focus whole_focus(const Cell& cell);

// About `count` legs around `seed`, their stints, a few idle ones, and the nearest stops that are left out.
Focus focus_around(const Instance& instance, const Cell& cell, Node seed, int count, Random& random);

}  // namespace minlat::crews
