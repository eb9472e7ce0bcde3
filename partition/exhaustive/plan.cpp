#include "partition/exhaustive/plan.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "engine/model/errors.hpp"
#include "partition/exhaustive/count_ranks.hpp"
#include "partition/exhaustive/estimate.hpp"
#include "partition/exhaustive/window_core.hpp"

namespace minlat {
namespace {

constexpr double day = 86400;
constexpr double year = 365.25 * day;
constexpr double greatest = 1e308;

// Nine hours on a thousand cores.
constexpr Work most_work = year;
// A run that is about to start needs to know only whether it could end.
constexpr Work trial_for_a_plan = 0.3;
constexpr Work trial_for_a_run = 0.02;
// The further a trial is from the whole run the more it errs, so a long run gets a second, longer one.
constexpr double share_of_a_second_trial = 0.2;
constexpr Work longest_trial = 1.5;
// Windows and their vectors have K numbers each, and there are more than K windows.
constexpr int most_segments = 4096;
// Where no trial can be made, each vector is taken to cost one quick question.
constexpr Work work_per_vector = 1e-6;

std::string duration(double seconds) {
  constexpr std::array<std::pair<double, const char*>, 4> units{
      {{year, "years"}, {day, "days"}, {3600, "hours"}, {60, "minutes"}}};
  for (const auto& [length, name] : units) {
    if (seconds >= 2 * length) return fmt::format("{:.3g} {}", seconds / length, name);
  }
  return fmt::format("{:.{}f} seconds", seconds, seconds < 10 ? 2 : 0);
}

// One starts at each point of the grid, until each offset has one that is long enough.
double windows_of(const TimeGrid& times, double longest) {
  const Window first = times.window(0, 2);
  const double points = std::log(longest / (first.start - first.start * first.start / first.ends.back())) /
                        std::log(times.delta);
  return times.segments + std::max(std::ceil(points), 0.0);
}

Plan plan_within(const Instance& instance, const Settings& settings, Work trial) {
  const Census census(instance, Cancel());
  Plan plan;
  plan.choices = choices_of(instance, settings);
  const TimeGrid& times = plan.choices.times;
  plan.factor = plan.choices.oracle.factor(instance);
  plan.promise = promise_of(instance, census, plan.choices);
  plan.windows = windows_of(times, census.longest_tour());
  plan.vectors_per_window = std::min(count_vectors(census.levels(), times.segments), greatest);
  const bool fits = times.segments <= most_segments && times.fits_in_numbers();
  const bool is_numbered = has_ranks(times, census);
  if (fits) plan.work = std::min(estimate_work(instance, census, plan.choices, trial), greatest);
  if (!fits || !is_numbered) plan.work = std::max(plan.work, work_per_vector * plan.count_vectors());

  const double table_mib = plan.windows * census.levels() * census.levels() / 2 * sizeof(double) / (1 << 20);
  if (plan.work > most_work || !is_numbered) {
    plan.obstacle = "it could never end";
  } else if (!fits) {
    plan.obstacle = "its windows are too long or have too many segments";
  } else if (!census.has_grid()) {
    plan.obstacle = fmt::format("its tables would have more than {} rows", Census::most_levels);
  } else if (table_mib > plan.choices.oracle.options.memory_limit) {
    plan.obstacle = fmt::format("its tables may take {:.0f} MiB, which passes --memory-limit", table_mib);
  }
  return plan;
}

}  // namespace

double Plan::count_vectors() const { return std::min(windows * vectors_per_window, greatest); }

double Plan::seconds(int cores) const {
  return work / (choices.oracle.kind == OracleKind::exact ? cores : std::min<double>(cores, windows));
}

std::vector<std::string> Plan::notes() const {
  std::vector<std::string> all = promise.notes;
  if (obstacle) {
    all.push_back("solve --exhaustive refuses this run: " + *obstacle + ".");
    all.emplace_back(
        "The default mode, without --exhaustive, takes any size; there a lower bound proves --epsilon.");
  }
  return all;
}

std::string Plan::text(int cores) const {
  std::string lines;
  const auto add = [&](const char* label, const std::string& value) {
    lines += fmt::format("{:<16}{}\n", label, value);
  };
  add("delta", fmt::format("{:g}", choices.times.delta));
  add("segments", fmt::format("{}", choices.times.segments));
  add("oracle", fmt::format("{}, with factor {:g}", choices.oracle.name(), factor));
  add("guarantee", promise.guarantee ? fmt::format("{:.6g} times the optimum", *promise.guarantee) : "none");
  add("count vectors",
      fmt::format("{:.6g}, in {} windows of {:.6g}", count_vectors(), windows, vectors_per_window));
  add("estimated time",
      fmt::format("{} on {} core{}", duration(seconds(cores)), cores, cores == 1 ? "" : "s"));
  for (const std::string& note : notes()) lines += note + "\n";
  return lines;
}

Plan plan_of(const Instance& instance, const Settings& settings) {
  Plan plan = plan_within(instance, settings, trial_for_a_plan);
  const Work trial = std::min(share_of_a_second_trial * plan.work, longest_trial);
  return plan.obstacle || trial < 2 * trial_for_a_plan ? plan : plan_within(instance, settings, trial);
}

void settle_exhaustive(const Instance& instance, Settings& settings) {
  Plan plan = plan_within(instance, settings, trial_for_a_run);
  if (plan.obstacle) plan = plan_of(instance, settings);
  if (plan.obstacle) {
    std::string text = plan.text(1);
    text.pop_back();
    throw UsageError("the exhaustive run is too large to be worth starting. Its plan:\n" + text);
  }
  settings.delta = plan.choices.times.delta;
  settings.segments = plan.choices.times.segments;
  settings.oracle = plan.choices.oracle.name();
}

}  // namespace minlat
