#pragma once

#include "engine/core/random.hpp"
#include "engine/routing/search/crews/region.hpp"

// These functions choose where in a cell to search next.
namespace minlat::crews {

// The matrix of a larger region would be too slow to build and to read.
inline constexpr int most_whole_stops = 1200;

inline bool fits_one_region(const Cell& cell) {
  return cell.stops() <= most_whole_stops && std::ssize(cell.stints) <= most_region_stints;
}
// Every stop and every stint of such a cell.
Focus whole_focus(const Cell& cell);

// About `count` legs around `seed`, their stints, a few idle ones, and the nearest stops that are left out.
Focus focus_around(const Instance& instance, const Cell& cell, Node seed, int count, Random& random);

}  // namespace minlat::crews
