#include "engine/ptas/enumeration/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "engine/core/errors.hpp"
#include "engine/core/random.hpp"
#include "engine/ptas/enumeration/range_search.hpp"
#include "engine/ptas/enumeration/weight_levels.hpp"
#include "engine/ptas/plan_figures.hpp"

namespace minlat {
namespace {

// The laws of growth, fitted to uniform points and random trees. The exact oracle takes a factor more
// for each stop, which rises with the segments. The others take a power of the stops, which rises with
// segments times repairmen.
constexpr double growth_with_one_segment = 1.5;
constexpr double growth_per_log_segments = 0.2;
constexpr double growth_of_a_fleet = 2.7;
constexpr double tree_power_per_leg = 2.2;
constexpr double portal_power_per_leg = 3;
constexpr double most_power = 8;
// Runs of 1 to 10 s take about this many times what the laws say: trials end while growth still rises.
constexpr double usual_shortfall = 2.5;

// A trial on a tree has a quarter more stops than the one before.
constexpr int tree_steps_per_size = 4;
// A trial that passes its budget is taken to need this many budgets.
constexpr double unfinished_trial = 2;

// Where there are more windows than this, they are much alike, and a sample tells their work.
constexpr std::size_t most_windows = 50;

struct Trial {
  Work spent = 0;
  Work whole = 0;  // of all the windows
};

// Nothing if it passes `budget` or the memory limit.
std::optional<Trial> enumerate(const WeightLevels& weight_levels, const Choices& choices, Work budget) {
  if (!weight_levels.has_grid() || !has_ranks(choices.times, weight_levels)) return std::nullopt;
  const Cancel never;
  Meter meter(never, choices.oracle.options.memory_limit, budget);
  std::vector<std::pair<int, int>> windows = choices.times.window_numbers(weight_levels.longest_tour());
  const std::size_t tried = std::min(windows.size(), most_windows);
  Random(1).shuffle(windows);
  try {
    for (const auto& [offset, number] : std::span(windows).first(tried)) {
      const Window whole = choices.times.window(offset, number);
      const Window window = WindowCore(whole, weight_levels).window();
      for (std::vector waiting{whole_range(window, weight_levels)}; !waiting.empty();) {
        const CountRange range = std::move(waiting.back());
        waiting.pop_back();
        std::ranges::move(search_range(weight_levels, window, choices.oracle, range, meter).rest,
                          std::back_inserter(waiting));
      }
    }
  } catch (const OverBudget&) {
    return std::nullopt;
  } catch (const UsageError&) {
    return std::nullopt;
  }
  return Trial{meter.work(), meter.work() * windows.size() / tried};
}

// How many times the work grows from `fewer` stops to `more`.
double growth(const Instance& instance, const Choices& choices, int fewer, int more) {
  const int segments = choices.times.segments;
  if (choices.oracle.kind == OracleKind::exact) {
    const double per_stop = growth_with_one_segment + growth_per_log_segments * std::log(segments);
    return std::pow(instance.repairmen() > 1 ? std::max(growth_of_a_fleet, per_stop) : per_stop,
                    more - fewer);
  }
  const double per_leg = choices.oracle.kind == OracleKind::tree ? tree_power_per_leg : portal_power_per_leg;
  return std::pow(static_cast<double>(more) / fewer,
                  std::min(per_leg * segments * instance.repairmen(), most_power));
}

// A run that is about to start needs to know only whether it could end.
constexpr Work trial_for_a_plan = 0.3;
constexpr Work trial_for_a_run = 0.02;
// The further a trial is from the whole run the more it errs, so a long run gets a second, longer one.
constexpr double share_of_a_second_trial = 0.2;
constexpr Work longest_trial = 1.5;
// Windows and their vectors have K numbers each, and there are more than K windows.
constexpr int most_enumerated_segments = 4096;
// Where no trial can be made, each vector is taken to cost one quick question.
constexpr Work work_per_vector = 1e-6;

SchemePlan plan_within(const Instance& instance, const SchemeSettings& settings, Work trial) {
  const WeightLevels weight_levels(instance, Cancel());
  SchemePlan plan;
  plan.choices = choices_of(instance, settings);
  const TimeGrid& times = plan.choices.times;
  plan.factor = plan.choices.oracle.factor(instance);
  plan.promise = promise_of(instance, weight_levels, plan.choices);
  plan.windows = windows_of(times, weight_levels.longest_tour());
  plan.vectors_per_window = std::min(count_vectors(weight_levels.levels(), times.segments), greatest_figure);
  const bool fits = times.segments <= most_enumerated_segments && times.fits_in_numbers();
  const bool is_numbered = has_ranks(times, weight_levels);
  if (fits)
    plan.work = std::min(estimate_work(instance, weight_levels, plan.choices, trial), greatest_figure);
  if (!fits || !is_numbered) plan.work = std::max(plan.work, work_per_vector * plan.count_vectors());

  plan.obstacle = obstacle_of(is_numbered ? plan.work : greatest_figure, fits, plan.windows, times.segments,
                              weight_levels.levels(), plan.choices.oracle.options.memory_limit);
  if (fits && is_numbered && plan.work <= most_work && !weight_levels.has_grid()) {
    plan.obstacle = fmt::format("its tables would have more than {} rows", WeightLevels::most_levels);
  }
  return plan;
}

}  // namespace

Work estimate_work(const Instance& instance, const WeightLevels& weight_levels, const Choices& choices,
                   Work budget) {
  std::vector<Node> stops = weight_levels.stops();
  Random(1).shuffle(stops);
  const int all = static_cast<int>(stops.size());
  Work estimate = 0;
  for (int size = 0; size < all;) {
    const int step = choices.oracle.kind == OracleKind::tree ? size / tree_steps_per_size : 1;
    size = std::min(all, size + std::max(step, 1));
    const WeightLevels sample(instance, {stops.begin(), stops.begin() + size}, Cancel());
    const std::optional<Trial> trial = enumerate(sample, choices, budget);
    const double rest = size == all ? 1 : usual_shortfall * growth(instance, choices, size, all);
    if (!trial) return std::max(estimate, unfinished_trial * budget * rest);
    estimate = trial->whole * rest;
    if (trial->spent > budget / 2) break;
  }
  return estimate;
}

double SchemePlan::count_vectors() const { return std::min(windows * vectors_per_window, greatest_figure); }

double SchemePlan::seconds(int cores) const {
  return work / (choices.oracle.kind == OracleKind::exact ? cores : std::min<double>(cores, windows));
}

std::vector<std::string> SchemePlan::notes() const {
  std::vector<std::string> all = promise.notes;
  std::ranges::move(notes_on(obstacle, "solve"), std::back_inserter(all));
  return all;
}

std::string SchemePlan::text(int cores) const {
  return plan_text(choices.times,
                   {{"oracle", fmt::format("{}, with factor {:g}", choices.oracle.name(), factor)},
                    {"guarantee", guarantee_in_words(promise.guarantee)},
                    {"count vectors", fmt::format("{:.6g}, in {} windows of {:.6g}", count_vectors(), windows,
                                                  vectors_per_window)}},
                   seconds(cores), cores, notes());
}

SchemePlan plan_of(const Instance& instance, const SchemeSettings& settings) {
  SchemePlan plan = plan_within(instance, settings, trial_for_a_plan);
  const Work trial = std::min(share_of_a_second_trial * plan.work, longest_trial);
  return plan.obstacle || trial < 2 * trial_for_a_plan ? plan : plan_within(instance, settings, trial);
}

void settle_exhaustive(const Instance& instance, SchemeSettings& settings) {
  SchemePlan plan = plan_within(instance, settings, trial_for_a_run);
  if (plan.obstacle) plan = plan_of(instance, settings);
  if (plan.obstacle) refuse_run(plan.text(1));
  settings.delta = plan.choices.times.delta;
  settings.segments = plan.choices.times.segments;
  settings.oracle = plan.choices.oracle.name();
}

}  // namespace minlat
