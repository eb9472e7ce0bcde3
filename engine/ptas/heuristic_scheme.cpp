#include "engine/ptas/heuristic_scheme.hpp"

#include <fmt/format.h>

#include <cmath>

#include "engine/core/errors.hpp"
#include "engine/ptas/oracles/heuristic/cluster_tour.hpp"
#include "engine/ptas/reduction/charged_stops.hpp"
#include "engine/ptas/reduction/stitch.hpp"

namespace minlat {
namespace {

// The value is then about 1.5 times the objective, and there is one window for each doubling of time.
constexpr TimeGrid usual_heuristic_grid{2, 6};
// Tables grow with the square of this, and gain nothing beyond it.
constexpr int most_heuristic_segments = 256;
// Slicing and stitching take linear time and are not shared out. A large instance gets one of each.
constexpr int most_solutions = 3;
constexpr Node stops_to_scan = 50'000;
// Where the stitched routes found a population, they are worth more.
constexpr Node stops_to_scan_for_outlines = 500'000;
constexpr Work work_per_stop = 4e-8;
constexpr Work work_per_toured_stop = 2e-7;
// The last windows of an offset each take linear time for a tour of their own.
constexpr int most_offsets_with_tours = 16;

std::vector<WindowTask> window_tasks(const TimeGrid& times, const CountGrid& grid,
                                     const std::vector<SlicedRoutes>& sliced_solutions,
                                     std::optional<std::uint64_t> seed) {
  const double longest = std::ranges::max_element(sliced_solutions, {}, &SlicedRoutes::length)->length;
  std::vector<WindowTask> tasks;
  for (const Window& window : times.windows(longest)) {
    tasks.push_back({window, grid, sliced_solutions, std::nullopt});
    if (seed && window.offset < most_offsets_with_tours)
      tasks.back().tour_seed = Random(*seed, tasks.size()).next();
  }
  return tasks;
}

Routes tour_of(const WindowTask::Result& window, const CountVector& vector,
               const std::vector<SlicedRoutes>& sliced_solutions, const std::vector<Routes>& known) {
  const HeuristicTour& tour = window.filled.tour_with(vector);
  if (tour.sliced == std::ssize(known))
    return window.filled.stops_of(tour, window.own_slices, {window.own_tour});
  return window.filled.stops_of(tour, sliced_solutions[tour.sliced], known[tour.sliced]);
}

}  // namespace

WindowTask::Result WindowTask::run(const Instance& instance, const search::ClusterLevels* levels,
                                   const Cancel& cancel) const {
  Result result;
  std::vector<SlicedRoutes> slices = sliced_solutions;
  Work work = 0;
  if (tour_seed) {
    Random random(*tour_seed);
    const Route clusters =
        cluster_tour(levels->instance(levels->top()), window.deadlines().back(), random, cancel, work);
    const Routes own = charged_routes(instance, {levels->refined(clusters, levels->top(), 0)});
    if (!own.empty()) {
      result.own_tour = own.front();
      result.own_slices = slice_routes(instance, own);
      // The table must not take the end of this tour for the end of all stops.
      result.own_slices.stops = slices.front().stops;
      slices.push_back(result.own_slices);
      work += work_per_toured_stop * own.front().size();
    }
  }
  result.filled = fill_heuristically(instance, window, grid, slices, cancel);
  result.filled.work += work;
  return result;
}

TimeGrid heuristic_time_grid(const SchemeSettings& settings) {
  TimeGrid grid{settings.delta.value_or(usual_heuristic_grid.delta),
                settings.segments.value_or(usual_heuristic_grid.segments)};
  if (grid.segments > most_heuristic_segments) {
    throw UsageError(
        fmt::format("`segments` may be at most {} without `exhaustive`", most_heuristic_segments));
  }
  if (!settings.delta && settings.segments && grid.segments > 0) grid.delta = best_delta(grid.segments);
  while (!settings.segments && grid.segments < most_heuristic_segments &&
         least_delta(grid.segments) > grid.delta) {
    ++grid.segments;
  }
  grid.validate();
  if (!grid.fits_in_numbers())
    throw UsageError("`delta` to the power of `segments` is too large: lower either");
  return grid;
}

SchemeOutcome heuristic_pass(const Instance& instance, const SchemeSettings& settings,
                             const std::vector<Solution>& pool, bool makes_tours,
                             const RunBatch<WindowTask>& run, const Cancel& cancel, Work& work) {
  const int scans =
      std::max((makes_tours ? stops_to_scan_for_outlines : stops_to_scan) / instance.nodes(), 1);
  TimeGrid times = heuristic_time_grid(settings);
  times.unit = time_unit(instance);

  std::vector<Routes> known;
  std::vector<SlicedRoutes> sliced_solutions;
  for (const Solution& solution : pool) {
    if (std::ssize(known) == std::min(most_solutions, scans)) break;
    cancel.poll();
    known.push_back(charged_routes(instance, solution.routes));
    sliced_solutions.push_back(slice_routes(instance, known.back()));
  }
  const CountGrid grid = coarse_grid(instance, sliced_solutions.front());
  std::vector<WindowTask::Result> windows = run(
      window_tasks(times, grid, sliced_solutions, makes_tours ? std::optional(settings.seed) : std::nullopt));

  SchemeOutcome outcome;
  for (WindowTask::Result& window : windows) {
    outcome.tables.push_back(std::move(window.filled.table));
    work += window.filled.work;
  }
  outcome.combine_tables(grid);

  for (int turn = 0; turn < std::min(times.segments, scans); ++turn) {
    cancel.poll();
    const int offset = (outcome.best_offset() + turn) % times.segments;
    if (!std::isfinite(outcome.combinations[offset].value)) continue;
    std::vector<Routes> tours;
    for (const ChosenTour& tour : outcome.chosen_tours(offset, grid)) {
      tours.push_back(tour_of(windows[tour.table], tour.vector, sliced_solutions, known));
    }
    Solution stitched = stitch(instance, tours);
    if (std::ranges::count(outcome.stitched, stitched.routes, &Solution::routes) == 0) {
      outcome.stitched.push_back(std::move(stitched));
    }
    work += work_per_stop * instance.nodes();
  }
  work += work_per_stop * instance.nodes() * known.size();
  if (outcome.stitched.empty()) {
    outcome.notes.emplace_back("The scheme has no value: its charges are too large for a number.");
  } else {
    outcome.summarise(times, std::nullopt);
  }
  return outcome;
}

}  // namespace minlat
