#pragma once

#include "engine/core/cancel.hpp"
#include "engine/core/random.hpp"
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

  void fields(auto&& field) {
    field("cell", cell);
    field("was_overloaded", was_overloaded);
    field("was_late", was_late);
    field("work", work);
  }
};

// Anneals `cell` region by region.
Annealed anneal(const Instance& instance, Cell cell, const Cooling& cooling, Random& random,
                const Cancel& cancel);

}  // namespace minlat::crews
