#pragma once

#include <optional>

#include "engine/core/cancel.hpp"
#include "engine/core/work.hpp"
#include "engine/routing/model/instance.hpp"

namespace minlat {

// This is what each of the searches is told about the round that it is to play.
struct SearchRound {
  const Instance& instance;
  const Cancel& cancel;
  int width = 1;                  // how many tasks should run side by side
  std::optional<Work> work_left;  // an estimate, given only when the clock alone ends the run
  // If so, the tasks that finished in a round that is cut short may still improve the best solution. Which
  // tasks those are depends on the clock, so a run that must be repeatable does without.
  bool keeps_partial_gains = false;
};

}  // namespace minlat
