#pragma once

#include "engine/core/random.hpp"
#include "engine/routing/search/crews/region.hpp"

// These functions choose where in a cell to search next.
namespace minlat::crews {

// Every stop and every shift. There must be few enough shifts for a region.
Focus whole_focus(const Cell& cell);

// About `count` stops that are nearest to `seed`, their shifts, and a few idle ones.
Focus focus_around(const Instance& instance, const Cell& cell, Node seed, int count, Random& random);

}  // namespace minlat::crews
