#pragma once

#include "engine/routing/search/crews/crew_search.hpp"
#include "engine/routing/search/fleet/fleet_search.hpp"
#include "engine/routing/search/population/population_search.hpp"
#include "engine/routing/search/regional/regional_search.hpp"
#include "partition/runtime/worker_context.hpp"

namespace minlat {

// This unit evolves a part of the population.
struct IslandUnit {
  using Result = search::IslandTask::Result;

  search::IslandTask task;

  Result run(const WorkerContext& context) const {
    return task.run(context.derived<search::WholeProblem>(), context.cancel());
  }

  void fields(auto&& field) { field("task", task); }
};

// This unit improves a region or a coarse version of a long route.
struct PathUnit {
  using Result = search::PathTask::Result;

  search::PathTask task;

  Result run(const WorkerContext& context) const { return task.run(context.instance(), context.cancel()); }

  void fields(auto&& field) { field("task", task); }
};

// This unit anneals one cell of a fleet's routes.
struct FleetAnnealUnit {
  using Result = fleet::AnnealTask::Result;

  fleet::AnnealTask task;

  Result run(const WorkerContext& context) const { return task.run(context.instance(), context.cancel()); }

  void fields(auto&& field) { field("task", task); }
};

// This unit recombines two solutions of a fleet.
struct FleetChildUnit {
  using Result = fleet::ChildTask::Result;

  fleet::ChildTask task;

  Result run(const WorkerContext& context) const { return task.run(context.instance(), context.cancel()); }

  void fields(auto&& field) { field("task", task); }
};

// This unit anneals one cell of a plan for crews.
struct CrewCellUnit {
  using Result = crews::CellTask::Result;

  crews::CellTask task;

  Result run(const WorkerContext& context) const { return task.run(context.instance(), context.cancel()); }

  void fields(auto&& field) { field("task", task); }
};

// This unit breeds plans for crews.
struct CrewBreedingUnit {
  using Result = crews::BreedingTask::Result;

  crews::BreedingTask task;

  Result run(const WorkerContext& context) const {
    return task.run(context.instance(), context.derived<crews::Surroundings>(), context.cancel());
  }

  void fields(auto&& field) { field("task", task); }
};

}  // namespace minlat
