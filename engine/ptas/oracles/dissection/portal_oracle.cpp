#include "engine/ptas/oracles/dissection/portal_oracle.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "engine/ptas/oracles/dissection/program.hpp"
#include "engine/ptas/oracles/dissection/quadtree.hpp"
#include "engine/ptas/reduction/time_grid.hpp"

namespace minlat {
namespace {

// With m portals on a side, a way through them is seldom longer than the straight one by more than
// this share over m. A label that much late may still be a good tour once its detours are cut.
constexpr double usual_detour = 2;
// The grid is never finer than a stretch of 1 plus this asks for.
constexpr double least_slack = 0.01;

int ways_of_a_route(const SegmentedTsp& problem) { return static_cast<int>(problem.stops.size()) + 1; }

// Rounding may use up half of the slack of the first deadline. It moves each end of each way by at
// most half a cell's diagonal, and is paid for twice: onto the grid and back.
double largest_cell(const SegmentedTsp& problem, const OracleOptions& options) {
  const auto first = std::ranges::upper_bound(problem.deadlines, 0.0);
  if (first == problem.deadlines.end()) return 0;
  return std::max(options.stretch - 1, least_slack) * *first /
         (4 * std::numbers::sqrt2 * ways_of_a_route(problem));
}

class PortalOracle : public Oracle {
 public:
  PortalOracle(const SegmentedTsp& problem, const OracleChoice& choice, Meter& meter) {
    const OracleOptions& options = choice.options;
    const std::vector<Node> stops = dissection::stops_in_range(problem);
    const double allowance = options.stretch * (1 + usual_detour / options.portals);
    const double factor = with_tolerance(choice.factor(problem.instance));
    for (int shift = 0; shift < options.shifts; ++shift) {
      Random random(choice.seed, shift);
      const dissection::Quadtree quadtree(problem.instance, stops, largest_cell(problem, options), random);
      const dissection::Program program(problem, squares(quadtree, options.portals, options.crossings, meter),
                                        allowance, 0, meter);
      for (const auto& answer : program.answers()) {
        Routes routes = program.tour_of(answer);
        const double stretch = problem.stretch(routes, answer.counts);
        if (stretch <= factor) tours_.push_back({answer.counts, stretch, std::move(routes)});
      }
    }
    std::ranges::stable_sort(tours_, {}, &FoundTour::stretch);
  }

  std::optional<Counts> meet(const Counts& counts) override {
    for (const FoundTour& tour : tours_) {
      if (tour.counts.back() != counts.back() || !dominates(tour.counts, counts)) continue;
      latest_ = &tour;
      return tour.counts;
    }
    return std::nullopt;
  }

  Routes tour() override { return latest_->routes; }

 private:
  struct FoundTour {
    Counts counts;
    double stretch = 0;
    Routes routes;
  };

  std::vector<FoundTour> tours_;
  const FoundTour* latest_ = nullptr;
};

}  // namespace

std::unique_ptr<Oracle> portal_oracle(const SegmentedTsp& problem, const OracleChoice& choice, Meter& meter) {
  return std::make_unique<PortalOracle>(problem, choice, meter);
}

std::optional<std::string> portal_doubt(const SegmentedTsp& problem, const OracleOptions& options) {
  if (std::get<PointMetric>(problem.instance.metric).rounding != Rounding::exact) {
    return "the portal oracle is proven only for unrounded distances (`rounding` exact)";
  }
  const double slack = options.stretch - 1;
  if (slack < least_slack || problem.deadlines.front() <= 0) {
    return fmt::format("the portal oracle is proven only for deadlines above 0 and a `stretch` of {} or more",
                       1 + least_slack);
  }
  // Moving a crossing to the nearest portal adds at most the distance between two portals. Over the
  // squares around both ends of a way that is at most twice the box over the portals, on any shift.
  const double box = dissection::box_to_extent * problem.deadlines.back();
  const double portals =
      std::ceil(2 * box * ways_of_a_route(problem) / (slack / 2 * problem.deadlines.front()));
  const int crossings = 2 * ways_of_a_route(problem);
  if (options.portals >= portals && options.crossings >= crossings) return std::nullopt;
  return fmt::format("the portal oracle is proven for `stretch` {} only from `portals` {} and `crossings` {}",
                     options.stretch, portals, crossings);
}

}  // namespace minlat
