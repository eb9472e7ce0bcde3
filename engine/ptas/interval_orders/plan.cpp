#include "engine/ptas/interval_orders/plan.hpp"

#include <fmt/format.h>

#include <cmath>

#include "engine/core/errors.hpp"
#include "engine/ptas/enumeration/choices.hpp"
#include "engine/ptas/interval_orders/guesses.hpp"

namespace minlat::scheduling {
namespace {

// A run that is about to start needs to know only whether it could end.
constexpr Work trial_for_a_plan = 0.2;
constexpr Work trial_for_a_run = 0.005;
constexpr double widest_range_of_times = 1e100;
// Where no trial can be made, each way to give the jobs slots is taken to be a guess.
constexpr Work work_per_guess = 1e-7;

TreeSize estimate(const SchemeModel& model, const TimeGrid& times, Work trial) {
  const std::vector<Window> windows = times.windows(model.longest);
  const Cancel never;
  WorkCounter counter(never);
  Random random(1);
  TreeSize sum;
  double probes = 0;
  for (; counter.work() < trial; ++probes) {
    for (const Window& window : windows) {
      const TreeSize size = probe(model, window, times.delta, random, counter);
      sum = {sum.guesses + size.guesses, sum.work + size.work};
    }
  }
  return {sum.guesses / probes, sum.work / probes};
}

JobSchemePlan plan_within(const Jobs& jobs, const SchemeSettings& settings, Work trial) {
  const SchemeModel model(jobs, Cancel());
  JobSchemePlan plan;
  plan.times = time_grid_of(model, settings);
  plan.guarantee = guarantee_of(model, plan.times);
  plan.weight_loss = model.levels.loss();
  plan.has_precedences = model.has_precedences;
  plan.left = plan.right = std::vector<double>(jobs.size());
  for (Job job = 0; job < jobs.size(); ++job) {
    plan.left[model.originals[job]] = model.jobs.left[job];
    plan.right[model.originals[job]] = model.jobs.right[job];
  }
  plan.windows = windows_of(plan.times, model.longest);
  const bool fits = plan.times.segments < most_slots && plan.times.fits_in_numbers() &&
                    model.longest / model.time_unit <= widest_range_of_times;
  const double assignments = plan.windows * std::pow(plan.times.segments + 1, jobs.size());
  const TreeSize size =
      fits ? estimate(model, plan.times, trial) : TreeSize{assignments, work_per_guess * assignments};
  plan.guesses = std::min(std::round(size.guesses), greatest_figure);
  plan.work = std::min(size.work, greatest_figure);
  plan.obstacle = obstacle_of(plan.work, fits, plan.windows, plan.times.segments, model.levels.grid().top(),
                              settings.oracle_options.memory_limit);
  return plan;
}

}  // namespace

TimeGrid time_grid_of(const SchemeModel& model, const SchemeSettings& settings) {
  TimeGrid times = grid_for(settings, model.levels.loss(), &TimeGrid::guarantee_for_jobs);
  times.unit = model.time_unit;
  return times;
}

double guarantee_of(const SchemeModel& model, const TimeGrid& times) {
  return model.levels.loss() * times.guarantee_for_jobs();
}

std::string JobSchemePlan::text(int cores) const {
  return plan_text(
      times,
      {{"precedences", has_precedences ? "an interval order" : "none"},
       {"weights", weight_loss == 1 ? "exact" : fmt::format("rounded, with factor {:.6g}", weight_loss)},
       {"guarantee", guarantee_in_words(guarantee)},
       {"guesses", fmt::format("about {:.3g}, in {} windows", guesses, windows)}},
      seconds(cores), cores, notes());
}

JobSchemePlan plan_of(const Jobs& jobs, const SchemeSettings& settings) {
  return plan_within(jobs, settings, trial_for_a_plan);
}

void settle_scheme(const Jobs& jobs, SchemeSettings& settings) {
  settings.scheme = settings.exhaustive;
  if (!settings.exhaustive) {
    if (settings.delta || settings.segments)
      throw UsageError("for jobs, `delta` and `segments` need `exhaustive`");
    return;
  }
  JobSchemePlan plan = plan_within(jobs, settings, trial_for_a_run);
  if (plan.obstacle) plan = plan_of(jobs, settings);
  if (plan.obstacle) refuse_run(plan.text(1));
  settings.delta = plan.times.delta;
  settings.segments = plan.times.segments;
}

}  // namespace minlat::scheduling
