#include "engine/ptas/oracles/heuristic/heuristic_oracle.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace minlat {
namespace {

// The prize for weight is sought within this factor of the routes' own time per weight, by bisection.
constexpr double prize_range = 16;
constexpr int bisections = 5;
// Fleets with more blocks than this get prefixes only.
constexpr std::size_t most_blocks_to_shortcut = 8192;
// The same weights add up differently in another order.
constexpr double weight_tolerance = 1e-12;

constexpr Work work_per_arc = 3e-9;
constexpr Work work_per_block = 1e-7;

class Filling {
 public:
  Filling(const Instance& instance, const Window& window, const CountGrid& grid)
      : instance_(instance), window_(window), grid_(grid), deadlines_(window.deadlines()) {
    for (Level last = 0; last <= grid.top(); ++last) columns_.emplace_back(window, grid, last);
  }

  void add_tours_of(int number, const SlicedRoutes& sliced, const Cancel& cancel) {
    Selection everything(sliced.blocks.size());
    std::iota(everything.begin(), everything.end(), 0);
    if (add_prefixes(number, sliced, everything) || everything.size() > most_blocks_to_shortcut) return;
    if (!affords_a_block(sliced) || !(grid_.counts.back() > 0)) return;
    const Shortcuts shortcuts(instance_, sliced);
    const double usual = sliced.length * sliced.repairmen / grid_.counts.back();
    double low = usual / prize_range;
    double high = usual * prize_range;
    for (int bisection = 0; bisection < bisections; ++bisection) {
      cancel.poll();
      const double prize = std::sqrt(low) * std::sqrt(high);
      (add_prefixes(number, sliced, shortcuts.best_for(prize)) ? low : high) = prize;
      result_.work += work_per_arc * shortcuts.arcs();
    }
  }

  HeuristicTable finish() && {
    std::vector<CountVector> vectors(result_.tours.size());
    std::ranges::transform(result_.tours, vectors.begin(), &HeuristicTour::vector);
    result_.table = WindowTable(window_, grid_, std::move(vectors));
    return std::move(result_);
  }

 private:
  // The first segment that ends no sooner than `time`, or K if none does.
  int segment_of(double time) const {
    const auto passes = [&](double deadline) { return time - window_.start > with_tolerance(deadline); };
    return static_cast<int>(std::ranges::partition_point(deadlines_, passes) - deadlines_.begin());
  }

  bool affords_a_block(const SlicedRoutes& sliced) const {
    return std::ranges::any_of(sliced.blocks, [&](const SliceBlock& block) {
      return instance_.travel_time(origin, block.first) + block.duration() <= deadlines_.back();
    });
  }

  // Only a tour with every stop reaches the last of their levels, whatever weight it has.
  Level level_of(const SlicedRoutes& sliced, Node stops, double weight) const {
    const Level all = grid_.top() - (instance_.closed ? 1 : 0);
    if (stops == sliced.stops) return all;
    return std::min(grid_.level_of(weight * (1 + weight_tolerance)), all - 1);
  }

  // Enters the prefixes that can return in time, and tells whether the whole selection can.
  bool add_prefixes(int number, const SlicedRoutes& sliced, const Selection& selection) {
    const int segments = window_.segments();
    std::vector<double> clock(sliced.repairmen, window_.start);
    std::vector<Node> at(sliced.repairmen, origin);
    std::vector<int> home(sliced.repairmen);  // the segment in which each would be back
    int late = 0;                             // how many would not be
    std::vector<Node> stops(segments);        // complete by the end of each segment
    std::vector<double> weight(segments);
    HeuristicTour tour{CountVector(segments), number, static_cast<int>(result_.selections.size()), 0};
    result_.selections.push_back(selection);
    Level entered = 0;
    for (const int chosen : selection) {
      result_.work += work_per_block;
      const SliceBlock& block = sliced.blocks[chosen];
      double& time = clock[block.repairman];
      time += instance_.travel_time(std::exchange(at[block.repairman], block.last), block.first);
      time = block.completion_after(time);
      const int complete = segment_of(time);
      if (complete == segments) return false;
      for (int segment = complete; segment < segments; ++segment) {
        stops[segment] += block.stops;
        weight[segment] += block.weight;
      }
      const int back = segment_of(time + instance_.travel_time(block.last, origin));
      late += (back == segments ? 1 : 0) - (std::exchange(home[block.repairman], back) == segments ? 1 : 0);
      ++tour.length;
      if (late > 0 || level_of(sliced, stops.back(), weight.back()) == entered) continue;
      for (int segment = 0; segment < segments; ++segment) {
        tour.vector[segment] = level_of(sliced, stops[segment], weight[segment]);
      }
      entered = tour.vector.back();
      enter(tour);
    }
    if (instance_.closed && late == 0 && stops.back() == sliced.stops && sliced.stops > 0) {
      std::fill(tour.vector.begin() + std::ranges::max(home), tour.vector.end(), grid_.top());
      enter(tour);
    }
    return late == 0;
  }

  void enter(const HeuristicTour& tour) {
    if (columns_[tour.vector.back()].add(tour.vector)) result_.tours.push_back(tour);
  }

  const Instance& instance_;
  const Window& window_;
  const CountGrid& grid_;
  std::vector<double> deadlines_;
  std::vector<TableColumn> columns_;
  HeuristicTable result_;
};

}  // namespace

Routes HeuristicTable::stops_of(const HeuristicTour& tour, const SlicedRoutes& sliced,
                                const Routes& whole) const {
  Routes routes(whole.size());
  for (int place = 0; place < tour.length; ++place) {
    const SliceBlock& block = sliced.blocks[selections[tour.selection][place]];
    const auto first = whole[block.repairman].begin() + block.position;
    routes[block.repairman].insert(routes[block.repairman].end(), first, first + block.stops);
  }
  return routes;
}

HeuristicTable fill_heuristically(const Instance& instance, const Window& window, const CountGrid& grid,
                                  const std::vector<SlicedRoutes>& sliced_solutions, const Cancel& cancel) {
  Filling filling(instance, window, grid);
  for (int number = 0; number < std::ssize(sliced_solutions); ++number) {
    cancel.poll();
    filling.add_tours_of(number, sliced_solutions[number], cancel);
  }
  return std::move(filling).finish();
}

}  // namespace minlat
