#include "engine/ptas/enumeration/choices.hpp"

#include <fmt/format.h>

#include <cmath>

#include "engine/core/errors.hpp"
#include "engine/ptas/enumeration/guarantee.hpp"
#include "engine/ptas/reduction/charged_stops.hpp"

namespace minlat {
namespace {

// Where neither a ratio nor a grid is asked for: the smallest grid that has more than one offset.
constexpr TimeGrid usual_grid{2, 2};
// Enough for a ratio of 1.001.
constexpr int most_segments = 1 << 24;
// A greater delta saves no window.
constexpr double most_delta = 1000;
// Each shift joins all pairs of portals. So many pairs take seconds even for three stops.
constexpr double most_portal_pairs = 1 << 24;

// The least K that is `enough`, where more is always enough too.
std::optional<int> fewest_segments(const auto& enough) {
  if (!enough(most_segments)) return std::nullopt;
  int low = 0;
  int high = most_segments;
  while (high - low > 1) {
    const int middle = low + (high - low) / 2;
    (enough(middle) ? high : low) = middle;
  }
  return high;
}

// A greater delta means fewer windows. Takes few decimals where that costs next to nothing.
double greatest_delta(int segments, double ratio, Guarantee promised) {
  const auto fits = [&](double delta) { return (TimeGrid{delta, segments}.*promised)() <= ratio; };
  const double best = best_delta(segments, promised);
  double low = best;
  double high = most_delta;
  for (int halving = 0; halving < 60; ++halving) {
    const double middle = (low + high) / 2;
    (fits(middle) ? low : high) = middle;
  }
  for (const double scale : {1e2, 1e4, 1e6}) {
    const double rounded = std::floor(low * scale) / scale;
    if (rounded >= best && fits(rounded)) return rounded;
  }
  return low;
}

// The cheapest grid that agrees with the settings and guarantees `ratio` with an exact oracle.
std::optional<TimeGrid> cheapest_grid(const SchemeSettings& settings, double ratio, Guarantee promised) {
  const auto enough = [&](int segments) {
    const TimeGrid grid{settings.delta ? *settings.delta : best_delta(segments, promised), segments};
    return grid.lets_tours_return() && (grid.*promised)() <= ratio;
  };
  const std::optional<int> segments = settings.segments ? settings.segments : fewest_segments(enough);
  if (!segments || !enough(*segments)) return std::nullopt;
  if (settings.delta) return TimeGrid{*settings.delta, *segments};
  return TimeGrid{
      settings.epsilon ? greatest_delta(*segments, ratio, promised) : best_delta(*segments, promised),
      *segments};
}

}  // namespace

TimeGrid grid_for(const SchemeSettings& settings, double factor, Guarantee promised) {
  if (settings.segments > most_segments)
    throw UsageError(fmt::format("`segments` may be at most {}", most_segments));
  if (settings.delta || settings.segments) {
    TimeGrid{settings.delta.value_or(most_delta), settings.segments.value_or(most_segments)}.validate();
  } else if (!settings.epsilon) {
    return usual_grid;
  }
  const double ratio =
      settings.epsilon ? (1 + *settings.epsilon) / factor : std::numeric_limits<double>::infinity();
  if (const std::optional<TimeGrid> grid = cheapest_grid(settings, ratio, promised)) return *grid;
  const char* given = settings.delta || settings.segments ? " with the `delta` or `segments` given," : "";
  throw UsageError(
      fmt::format("no exhaustive run guarantees a ratio of {:g}{} with an oracle whose factor is {:g}: raise "
                  "`epsilon`, or drop "
                  "`exhaustive` to have the ratio proven by a lower bound",
                  ratio * factor, given, factor));
}

OracleChoice oracle_of(const Instance& instance, const SchemeSettings& settings, int segments) {
  const OracleKind kind = oracle_for(instance, settings.oracle, segments);
  const OracleOptions& options = settings.oracle_options;
  const double most_shifts = std::floor(most_portal_pairs / options.portals / options.portals);
  if (kind == OracleKind::portal && options.shifts > most_shifts) {
    throw UsageError(fmt::format("with `portals` {}, `shifts` may be at most {}: lower either",
                                 options.portals, most_shifts));
  }
  return {kind, options, settings.seed};
}

Choices choices_of(const Instance& instance, const SchemeSettings& settings) {
  // More segments may call for the exact oracle, whose factor is no greater.
  TimeGrid times =
      grid_for(settings, oracle_of(instance, settings, settings.segments.value_or(1)).factor(instance));
  times.unit = time_unit(instance);
  return {times, oracle_of(instance, settings, times.segments)};
}

Promise promise_of(const Instance& instance, const WeightLevels& weight_levels, const Choices& choices) {
  std::vector<std::string> reasons = broken_conditions(instance);
  // The first and the last deadline of all windows are in the same proportion.
  const Window window = choices.times.frame(0, 2);
  if (const auto doubt = choices.oracle.doubt(
          {instance, weight_levels.stops(), {}, window.start, window.deadlines(), {}, {}})) {
    reasons.push_back(*doubt);
  }
  Promise promise;
  for (const std::string& reason : reasons) promise.notes.push_back("No guarantee: " + reason + ".");
  if (reasons.empty()) promise.guarantee = choices.oracle.factor(instance) * choices.times.guarantee();
  return promise;
}

Promise promise_of(const Instance& instance, const SchemeSettings& settings) {
  return promise_of(instance, WeightLevels(instance, Cancel()), choices_of(instance, settings));
}

}  // namespace minlat
