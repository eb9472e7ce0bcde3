#pragma once

#include "engine/ptas/enumeration/enumeration.hpp"
#include "engine/ptas/heuristic_scheme.hpp"
#include "partition/ptas/outline_units.hpp"
#include "partition/runtime/worker_context.hpp"

namespace minlat {

// This unit fills the table of one window in the default mode.
struct WindowUnit {
  using Result = WindowTask::Result;

  WindowTask task;

  Result run(const WorkerContext& context) const {
    const auto* levels = task.tour_seed ? &context.derived<LevelContexts>().levels() : nullptr;
    return task.run(context.instance(), levels, context.cancel());
  }

  void fields(auto&& field) { field("task", task); }
};

// This unit goes through a range of count vectors in the exhaustive mode.
struct RangeUnit {
  using Result = RangeTask::Result;

  RangeTask task;

  Result run(const WorkerContext& context) const {
    return task.run(context.derived<WeightLevels>(), context.cancel());
  }

  void fields(auto&& field) { field("task", task); }
};

// This unit finds a tour that the exhaustive mode has chosen.
struct TourUnit {
  using Result = TourTask::Result;

  TourTask task;

  Result run(const WorkerContext& context) const {
    return task.run(context.derived<WeightLevels>(), context.cancel());
  }

  void fields(auto&& field) { field("task", task); }
};

}  // namespace minlat
