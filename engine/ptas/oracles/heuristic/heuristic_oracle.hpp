#pragma once

#include <vector>

#include "engine/core/cancel.hpp"
#include "engine/core/work.hpp"
#include "engine/ptas/oracles/heuristic/sliced_routes.hpp"
#include "engine/ptas/reduction/window_table.hpp"

// The heuristic oracle of the default mode makes its tours from the routes that it is given.
namespace minlat {

// A tour of the default mode: the first `length` blocks of one of a window's selections.
struct HeuristicTour {
  CountVector vector;
  int sliced = 0;
  int selection = 0;
  int length = 0;

  void fields(auto&& field) {
    field("vector", vector);
    field("sliced", sliced);
    field("selection", selection);
    field("length", length);
  }
};

// A window's table, and the tours behind it.
struct HeuristicTable {
  WindowTable table;
  std::vector<Selection> selections;
  std::vector<HeuristicTour> tours;
  Work work = 0;

  const HeuristicTour& tour_with(const CountVector& vector) const {
    return *std::ranges::find(tours, vector, &HeuristicTour::vector);
  }
  // The stops of a tour, given the charged routes that it was cut from and their slices.
  Routes stops_of(const HeuristicTour& tour, const SlicedRoutes& sliced, const Routes& whole) const;

  void fields(auto&& field) {
    field("table", table);
    field("selections", selections);
    field("tours", tours);
    field("work", work);
  }
};

// The tours are the prefixes of known routes, and the prefixes of their shortcuts that serve the most weight
// that the window can afford. The oracle misses feasible count vectors, but every one that it gives is met by
// a real tour.
HeuristicTable fill_heuristically(const Instance& instance, const Window& window, const CountGrid& grid,
                                  const std::vector<SlicedRoutes>& sliced_solutions, const Cancel& cancel);

}  // namespace minlat
