#pragma once

#include <vector>

#include "engine/oracles/heuristic/heuristic_oracle.hpp"
#include "engine/scheme/outcome.hpp"
#include "partition/settings.hpp"
#include "partition/workers.hpp"

namespace minlat {

// Fills the table of one window of one offset with the heuristic oracle.
struct WindowUnit {
  using Result = HeuristicTable;

  Window window;
  CountGrid grid;
  std::vector<Outline> outlines;

  Result run(const Workbench& bench) const {
    return fill_heuristically(bench.instance(), window, grid, outlines, bench.cancel());
  }

  void fields(auto&& field) {
    field("window", window);
    field("grid", grid);
    field("outlines", outlines);
  }
};

// The time grid of the default mode. Throws UsageError if the settings ask for a bad one.
TimeGrid heuristic_time_grid(const Settings& settings);

// The scheme of the default mode, in one round: tables from the solutions in `pool`, which is not
// empty, then the combination and the stitch. Adds to `work`.
SchemeOutcome heuristic_pass(Workers& workers, const Settings& settings, const std::vector<Solution>& pool,
                             Work& work);

}  // namespace minlat
