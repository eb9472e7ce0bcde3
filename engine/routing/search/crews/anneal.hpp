#pragma once

#include "engine/core/cancel.hpp"
#include "engine/core/random.hpp"
#include "engine/routing/model/obstacles.hpp"
#include "engine/routing/search/crews/cell.hpp"
#include "engine/routing/search/crews/cooling.hpp"

// This is the simulated annealing of one cell, by the moves of Splicer and Rebuilder.
namespace minlat::crews {

struct Annealed {
  // At the end of a schedule, the best cell that kept every limit, and before that the latest. If there was
  // none, it is the last cell.
  Cell cell;
  bool was_overloaded = false, was_late = false;  // before the search repaired it
  Work work = 0;
};

// Anneals `cell` region by region.
Annealed anneal(const Instance& instance, const Obstacles& obstacles, Cell cell, const Cooling& cooling,
                Random& random, const Cancel& cancel);

}  // namespace minlat::crews
