#pragma once

#include <functional>
#include <stop_token>
#include <string>
#include <string_view>

#include "engine/core/errors.hpp"
#include "partition/options.hpp"
#include "partition/result.hpp"

// These are the solver's entry points, one for each problem, behind the public ones of include/minlat. They
// use threads, but no MPI, files, printing or signals, and several may run at once.
//
// Each throws InputError if the problem is not valid, and UsageError if the options cannot be honoured.
// A request to `stop` ends the run within moments, with the best solution so far.
namespace minlat {

struct Progress : Moment {
  std::string_view stage;     // that has just had its turn
  bool is_milestone = false;  // one of the few first steps of a run, or its end
};

// Both functions may be empty. They are called on the caller's thread, and what they throw ends the run.
struct Observer {
  std::function<void(const Progress&)> on_progress{};  // after every round
  std::function<void(const std::string&)> on_note{};   // with a sentence of advice
};

// Finds routes that minimise the total waiting time.
RoutingResult solve(const Instance& instance, const Options& options = {}, const Observer& observer = {},
                    const std::stop_token& stop = {});

// Finds an order of jobs that minimises the total weighted completion time.
ScheduleResult solve(const scheduling::Jobs& jobs, const Options& options = {}, const Observer& observer = {},
                     const std::stop_token& stop = {});

// Finds a distribution over routes that minimises the randomised search ratio. The instance has one
// repairman, open routes and no length term. Its weights play no part.
SearchRatioResult solve_search_ratio(const Instance& instance, const Options& options = {},
                                     const Observer& observer = {}, const std::stop_token& stop = {});

}  // namespace minlat
