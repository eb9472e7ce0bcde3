#pragma once

#include <functional>
#include <optional>

#include "partition/runtime/clock.hpp"
#include "partition/runtime/run.hpp"
#include "partition/solve.hpp"

namespace minlat {

// This is what the caller provides for a run. The entry points of partition/solve.hpp bring threads and
// nothing else. The command line brings ranks, signals and a checkpoint.
struct Host {
  Executor& executor;
  Cancel& cancel;            // the executor's. Whoever requests it interrupts the run
  Clock::time_point start;   // from when the time limit counts
  std::optional<int> width;  // if the user chose one
  Observer observer;
  std::function<void()> between_rounds{};     // called whenever the run could be saved
  std::function<double()> closing_seconds{};  // the time to hold back from the limit, for writing files
};

// Plays a new or a resumed run of any problem until it ends or is interrupted, and sets its `ending`.
void play(Run& run, const Host& host);

}  // namespace minlat
