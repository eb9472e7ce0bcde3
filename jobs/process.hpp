#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cluster/mpi/world.hpp"
#include "cluster/resources/stop.hpp"
#include "io/checkpoint/checkpoint.hpp"
#include "partition/runtime/clock.hpp"
#include "partition/solve.hpp"

namespace minlat {

// This is what a command that runs units needs from its caller. The defaults are those of the program, and
// the Python module replaces them.
struct Process {
  World& world;
  Clock::time_point start;
  std::function<Cancel&()> stop_request = catch_stop_signals;
  std::optional<Observer> observer = std::nullopt;          // in place of the table of progress
  std::function<void(const AnyCheckpoint&)> take_result{};  // before the outputs are written
};

enum ExitCode : int {  // NOLINT(performance-enum-size): main returns these
  exit_success = 0,
  exit_usage = 2,
  exit_bad_input = 3,
  exit_file_error = 4,
  exit_incomplete = 5,
  exit_internal_error = 70,
  exit_out_of_memory = 71,
  exit_interrupted = 75,
};

// A line on standard error, with control characters escaped. Failing to write it is no reason to lose a run.
void tell(std::string_view line);
void tell_warning(const std::string& sentence);

// The library names an option as `time_limit`, and a stage that is left out as `scheme=false`. This turns
// them into the flags --time-limit and --no-scheme.
std::string with_flag_names(std::string message);
std::vector<std::string> with_flag_names(std::vector<std::string> messages);

}  // namespace minlat
