#pragma once

#include <vector>

#include "engine/core/batch.hpp"
#include "engine/ptas/oracles/heuristic/heuristic_oracle.hpp"
#include "engine/ptas/reduction/combination.hpp"
#include "engine/ptas/scheme_settings.hpp"
#include "engine/routing/search/multilevel/cluster_levels.hpp"

// This is the paper's scheme in the default mode, where a heuristic oracle fills the tables from known
// routes, and from tours of its own on clustered stops.
namespace minlat {

// Fills the table of one window of one offset with the heuristic oracle.
struct WindowTask {
  struct Result {
    HeuristicTable filled;
    // The task's own tour, if it has made one. Its number follows those of the sliced solutions.
    Route own_tour;
    SlicedRoutes own_slices;

    void fields(auto&& field) {
      field("filled", filled);
      field("own_tour", own_tour);
      field("own_slices", own_slices);
    }
  };

  Window window;
  CountGrid grid;
  std::vector<SlicedRoutes> sliced_solutions;
  std::optional<std::uint64_t> tour_seed;  // if it is to solve the window's segmented TSP on clusters

  // `levels` is needed only with a tour_seed.
  Result run(const Instance& instance, const search::ClusterLevels* levels, const Cancel& cancel) const;

  void fields(auto&& field) {
    field("window", window);
    field("grid", grid);
    field("sliced_solutions", sliced_solutions);
    field("tour_seed", tour_seed);
  }
};

// The time grid of the default mode. Throws UsageError if the settings ask for a bad one.
TimeGrid heuristic_time_grid(const SchemeSettings& settings);

// The scheme of the default mode, in one round: tables from the solutions in `pool`, which is not
// empty, then the combination and the stitch. With `makes_tours`, each window also gets a tour of its own.
// Adds to `work`.
SchemeOutcome heuristic_pass(const Instance& instance, const SchemeSettings& settings,
                             const std::vector<Solution>& pool, bool makes_tours,
                             const RunBatch<WindowTask>& run, const Cancel& cancel, Work& work);

}  // namespace minlat
