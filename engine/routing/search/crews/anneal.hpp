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

  void fields(auto&& field) {
    field("cell", cell);
    field("was_overloaded", was_overloaded);
    field("was_late", was_late);
    field("work", work);
  }
};

// Anneals `cell` region by region.
Annealed anneal(const Instance& instance, const Obstacles& obstacles, Cell cell, const Cooling& cooling,
                Random& random, const Cancel& cancel);

// Anneals one cell for a while.
struct CellTask {
  using Result = Annealed;

  Cell cell;
  Cooling cooling;
  std::uint64_t seed = 0;

  Result run(const Instance& instance, const Obstacles& obstacles, const Cancel& cancel) const {
    Random random(seed);
    return anneal(instance, obstacles, cell, cooling, random, cancel);
  }

  void fields(auto&& field) {
    field("cell", cell);
    field("cooling", cooling);
    field("seed", seed);
  }
};

}  // namespace minlat::crews
