#include "partition/exhaustive/estimate.hpp"

#include <cmath>

#include "engine/model/errors.hpp"
#include "engine/model/random.hpp"
#include "partition/exhaustive/range_unit.hpp"

namespace minlat {
namespace {

// The laws of growth, fitted to uniform points and random trees. The exact oracle takes a factor more
// for each stop. The others take a power of the stops, which rises with segments times repairmen.
constexpr double growth_with_few_segments = 1.5;
constexpr double growth_with_many_segments = 1.7;
constexpr double growth_of_a_fleet = 2.5;
constexpr double tree_power_per_leg = 1.8;
constexpr double portal_power_per_leg = 2.5;
constexpr double most_power = 8;

// A trial on a tree has a quarter more stops than the one before.
constexpr int tree_steps_per_size = 4;
// A trial that passes its budget is taken to need this many budgets.
constexpr double unfinished_trial = 2;

// The work of the whole enumeration, unless it passes `budget` or the memory limit.
std::optional<Work> enumerate(const Census& census, const Choices& choices, Work budget) {
  if (!census.has_grid() ||
      count_vectors(census.levels(), choices.times.segments) > CountRanks::most_vectors) {
    return std::nullopt;
  }
  const Cancel never;
  Meter meter(never, choices.oracle.options.memory_limit, budget);
  const Rank vectors = CountRanks(census.all(), choices.times.segments).column_begin(census.all() + 1);
  try {
    for (const Window& window : choices.times.windows(census.longest_tour())) {
      for (std::vector<CountRange> waiting{{0, 0, vectors, 0, {}, {}}}; !waiting.empty();) {
        const RangeUnit unit{window, choices.oracle, std::move(waiting.back())};
        waiting.pop_back();
        std::ranges::move(unit.search(census, meter).rest, std::back_inserter(waiting));
      }
    }
  } catch (const OverBudget&) {
    return std::nullopt;
  } catch (const UsageError&) {
    return std::nullopt;
  }
  return meter.work();
}

// How many times the work grows from `fewer` stops to `more`.
double growth(const Instance& instance, const Choices& choices, int fewer, int more) {
  const int segments = choices.times.segments;
  if (choices.oracle.kind == OracleKind::exact) {
    const double per_stop = segments > 2 ? growth_with_many_segments : growth_with_few_segments;
    return std::pow(instance.repairmen > 1 ? growth_of_a_fleet : per_stop, more - fewer);
  }
  const double per_leg = choices.oracle.kind == OracleKind::tree ? tree_power_per_leg : portal_power_per_leg;
  return std::pow(static_cast<double>(more) / fewer,
                  std::min(per_leg * segments * instance.repairmen, most_power));
}

}  // namespace

Work estimate_work(const Instance& instance, const Census& census, const Choices& choices, Work budget) {
  std::vector<Node> stops = census.stops();
  Random(1).shuffle(stops);
  const int all = static_cast<int>(stops.size());
  Work estimate = 0;
  for (int size = 0; size < all;) {
    const int step = choices.oracle.kind == OracleKind::tree ? size / tree_steps_per_size : 1;
    size = std::min(all, size + std::max(step, 1));
    const Census sample(instance, {stops.begin(), stops.begin() + size}, Cancel());
    const std::optional<Work> work = enumerate(sample, choices, budget);
    const double rest = growth(instance, choices, size, all);
    if (!work) return std::max(estimate, unfinished_trial * budget * rest);
    estimate = *work * rest;
    if (*work > budget / 2) break;
  }
  return estimate;
}

}  // namespace minlat
