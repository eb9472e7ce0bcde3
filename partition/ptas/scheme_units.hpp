#pragma once

#include "engine/ptas/heuristic_scheme.hpp"
#include "partition/routing/levels.hpp"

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

}  // namespace minlat
