#pragma once

#include <vector>

#include "engine/model/random.hpp"
#include "engine/search/fleet/cell.hpp"

namespace minlat::fleet {

// A leg of a cell's shift. Leg p leads to stop p, and the last leg to the tail.
struct Leg {
  double travel = 0;
  double departure = 0;  // at its start
  bool cut = false;
};
using Legs = std::vector<std::vector<Leg>>;  // by shift

void measure_legs(const Instance& instance, const Cell& cell, int shift, std::vector<Leg>& legs);

// Which legs count as near a stop.
struct Focus {
  double time_factor = 0;  // the travel time that a unit of time between two visits counts for
  bool coarse = false;     // long legs from far around, so that whole stretches of route can move
};

// Cuts the `count` legs that are nearest to a random stop, and the leg of one idle repairman.
void choose_cuts(const Instance& instance, const Cell& cell, int count, Focus focus, Random& random,
                 Legs& legs);

}  // namespace minlat::fleet
