#pragma once

#include "engine/routing/search/crews/breeding.hpp"
#include "engine/routing/search/crews/cell_task.hpp"
#include "engine/routing/search/crews/fitting_task.hpp"
#include "engine/routing/search/multilevel/cluster_levels.hpp"
#include "engine/routing/search/search_round.hpp"

namespace minlat::crews {

// These are what the search needs from its caller: tables that a process builds once, and ways to have tasks
// run.
struct Means {
  const Obstacles& obstacles;
  std::function<const search::ClusterLevels&()> levels;
  search::RunOnLevel<CellTask> annealing;
  RunBatch<BreedingTask> breeding;
  RunBatch<FittingTask> fitting;
};

}  // namespace minlat::crews
