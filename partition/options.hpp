#pragma once

#include <cstdint>
#include <optional>

#include "engine/ptas/scheme_settings.hpp"
#include "engine/routing/model/route.hpp"
#include "engine/scheduling/model/schedule.hpp"
#include "partition/runtime/settings.hpp"

namespace minlat {

// Options say how to solve a problem. The base adds `seed`, `epsilon` and the settings of the paper's scheme.
// Messages name an option in backticks, as it is spelled here.
struct Options : SchemeSettings {
  // The first limit that is reached ends the run, and so does a proof of `epsilon` or of optimality.
  // Without any, the run gets a time that suits the size of the problem.
  std::optional<double> time_limit;    // in seconds of wall clock
  std::optional<std::int64_t> effort;  // a fixed amount of work, which gives the same result on any threads
  std::optional<double> target;        // an objective that is good enough

  std::optional<int> threads;               // by default, one for each core
  std::optional<int> width;                 // the number of units in a round
  bool improve = true;                      // whether the search runs
  bool bound = true;                        // whether a lower bound is computed
  int bound_memory = default_bound_memory;  // MiB that the bound's tables may take, over all ranks

  // A solution to start from. Routes may lack stops, which are then inserted where they cost least.
  std::optional<Routes> initial_routes;
  std::optional<scheduling::Order> initial_order;

  // Throws UsageError if a value is out of range or contradicts another.
  void validate() const;
};

inline constexpr double longest_time_limit = 1e9;  // the clock counts nanoseconds in 64 bits
inline constexpr int most_threads = 4096;
inline constexpr int most_width = 1 << 20;
inline constexpr int most_bound_memory = 1 << 24;

}  // namespace minlat
