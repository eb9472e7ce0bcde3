#include "engine/ptas/oracles/question.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "engine/core/errors.hpp"
#include "engine/ptas/reduction/time_grid.hpp"

namespace minlat {
namespace {

void validate(const std::vector<double>& deadlines, const Counts& counts) {
  if (deadlines.empty() || deadlines.size() != counts.size()) {
    throw UsageError(
        fmt::format("`deadlines` has {} numbers and `counts` has {}: give one count for each deadline",
                    deadlines.size(), counts.size()));
  }
  if (!std::ranges::all_of(deadlines,
                           [](double deadline) { return std::isfinite(deadline) && deadline >= 0; })) {
    throw UsageError("`deadlines` must be finite and not negative");
  }
  if (!std::ranges::is_sorted(deadlines)) throw UsageError("`deadlines` must not decrease");
  if (!std::ranges::is_sorted(counts)) {
    throw UsageError("`counts` must not decrease: each includes the stops of the deadlines before it");
  }
  if (counts.front() < 0) throw UsageError("`counts` must not be negative");
}

}  // namespace

SegmentsAnswer answer_question(const Instance& instance, const std::vector<double>& deadlines,
                               const Counts& counts, const OracleChoice& choice, const Cancel& cancel) {
  validate(deadlines, counts);
  if (counts.back() > instance.stops()) return {};
  SegmentedTsp problem{
      instance, Route(instance.stops()), Counts(instance.nodes(), 1), 0, deadlines, counts, counts, false};
  std::iota(problem.stops.begin(), problem.stops.end(), 1);
  Meter meter(cancel, choice.options.memory_limit);
  const std::unique_ptr<Oracle> oracle = choice.pose(problem, meter);
  if (!oracle->meet(counts)) return {.tour = {}, .stretch = {}, .doubt = choice.doubt(problem)};
  Routes tour = oracle->tour();
  const double stretch = problem.stretch(tour, counts);
  return {std::move(tour), stretch <= with_tolerance(1) ? std::min(stretch, 1.0) : stretch, {}};
}

}  // namespace minlat
