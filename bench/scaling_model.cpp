// A model of a run on many ranks. It plays real rounds of the width that so many ranks would get, and works
// out how long each would have taken on them all.
//
//   scaling_model pace FILE STAGE REPAIRMEN RANKS...          how busy the ranks are in a run of ten minutes
//   scaling_model worth FILE STAGE REPAIRMEN WORK RANKS...    how soon they get as far as one core with WORK
//
// STAGE is search, bound or enumeration.

#include <fmt/format.h>

#include "bench/modelled_ranks.hpp"
#include "engine/core/epoch.hpp"
#include "engine/routing/construction/greedy_dispatch.hpp"
#include "io/routing/read_problem.hpp"
#include "partition/routing/routing_run.hpp"
#include "partition/runtime/width.hpp"

namespace minlat::model {
namespace {

constexpr double seconds_of_run = 600;
// The opening and the founding of a population come before the rounds that fill the time.
constexpr int turns_unmeasured = 2;
constexpr int turns_measured = 4;
constexpr std::size_t units_to_run = 3;
// These give an enumeration the guarantee 2.
constexpr double enumeration_delta = 1.34;
constexpr int enumeration_segments = 24;

struct Trial {
  const WorkerContext& context;
  Turn stage;
  Solution start;

  RoutingRun run_for(int workers) const {
    RoutingRun run;
    run.size = context.instance().stops();
    run.settings.scheme = run.settings.exhaustive = stage == Turn::scheme;
    if (run.settings.exhaustive) {
      run.settings.delta = enumeration_delta;
      run.settings.segments = enumeration_segments;
    }
    settle_scheme(context.instance(), run.settings);
    run.settings.width = default_width(run, workers);
    run.offer(start);
    return run;
  }

  // Lower is better for either stage.
  double score_of(const RoutingRun& run) const {
    return stage == Turn::bound ? -run.claimed_bound() : run.objective();
  }
};

// Leaves out the short epochs with which a search begins: the next one takes all of `work_left`.
void skip_early_epochs(auto& state, Work work_left) {
  if constexpr (std::is_same_v<decltype(state), Epoch&>) {
    state = {.length = work_left, .spent = work_left};
  } else if constexpr (requires { state.has_value(); }) {
    if (state) skip_early_epochs(*state, work_left);
  } else if constexpr (Record<std::remove_reference_t<decltype(state)>>) {
    state.fields([&](const char*, auto& field) { skip_early_epochs(field, work_left); });
  }
}

void print_pace(const Trial& trial, int ranks) {
  ModelledRanks executor(trial.context, ranks - 1, units_to_run);
  RoutingRun run = trial.run_for(executor.count());
  const Work work_left = seconds_of_run * executor.count();
  const auto play = [&] { run.step(trial.stage, executor, work_left); };
  if (trial.stage == Turn::search) {
    // A search has no epoch before its first round.
    play();
    skip_early_epochs(run.search, work_left);
  }
  for (int turn = 0; turn < turns_unmeasured && trial.stage != Turn::scheme; ++turn) play();
  // A bound first tries methods that have few units.
  while (trial.stage == Turn::bound && executor.totals().units < executor.count() / 2.0 &&
         !run.bound.finished())
    play();

  executor.restart();
  // All units of the bound are run, so one round must do.
  for (int turn = 0; turn < (trial.stage == Turn::search ? turns_measured : 1); ++turn) play();
  while (trial.stage == Turn::scheme && !run.scheme.finished()) play();
  const Totals& totals = executor.totals();
  const double serial = executor.serial_seconds();
  const double wall = executor.wall_seconds();
  fmt::print("| {} | {:.0f} | {:.0f} | {:.0f} | {:.0f}% | {:.0f} |\n", ranks,
             1e3 * totals.running / totals.units, 1e-3 * totals.bytes / totals.units,
             1e6 * (serial + totals.messaging) / totals.units, 100 * (serial + totals.messaging) / wall,
             (serial + totals.running) / wall);
}

struct Reached {
  double seconds = 0, score = 0;
};

std::vector<Reached> course_of(const Trial& trial, int workers, Work work) {
  ModelledRanks executor(trial.context, workers, std::nullopt);
  RoutingRun run = trial.run_for(workers);
  executor.restart();
  std::vector<Reached> course;
  while (run.work() < work && !run.bound.finished()) {
    run.step(trial.stage, executor, work - run.work());
    course.push_back({executor.wall_seconds(), trial.score_of(run)});
  }
  return course;
}

// The two runs are compared at the best score that both reach.
void print_worth(const Trial& trial, const std::vector<Reached>& alone, int ranks, Work work) {
  const std::vector<Reached> course = course_of(trial, ranks - 1, work);
  const double score = std::max(alone.back().score, course.back().score);
  const auto seconds_to_score = [&](const std::vector<Reached>& moments) {
    return std::ranges::find_if(moments, [&](const Reached& moment) { return moment.score <= score; })
        ->seconds;
  };
  fmt::print("| {} | {:.2f} | {:+.2f}% | {:.1f} |\n", ranks, course.back().seconds,
             100 * (course.back().score / alone.back().score - 1),
             seconds_to_score(alone) / seconds_to_score(course));
}

Turn stage_named(const std::string& name) {
  if (name == "search") return Turn::search;
  if (name == "bound") return Turn::bound;
  if (name == "enumeration") return Turn::scheme;
  throw std::invalid_argument("no stage is called " + name);
}

void print_table(const std::vector<std::string>& arguments) {
  ProblemOptions options;
  options.file = arguments.at(1);
  options.repairmen = std::stoi(arguments.at(3));
  const Problem problem = read_problem(options);
  const Cancel cancel;
  const WorkerContext context(problem.instance, cancel);
  const Trial trial{
      context, stage_named(arguments.at(2)), {problem.instance, greedy_dispatch(problem.instance, cancel)}};
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  if (arguments[0] == "pace") {
    fmt::print(
        "| ranks | unit, ms | kB per unit | root, µs per unit | root busy | speed-up "
        "|\n|---|---|---|---|---|---|\n");
    for (const std::string& ranks : std::span(arguments).subspan(4)) print_pace(trial, std::stoi(ranks));
    return;
  }
  const Work work = std::stod(arguments.at(4));
  const std::vector<Reached> alone = course_of(trial, 1, work);
  fmt::print("| ranks | seconds | result against one core | worth in cores |\n|---|---|---|---|\n");
  fmt::print("| 1 | {:.2f} | | 1 |\n", alone.back().seconds);
  for (const std::string& ranks : std::span(arguments).subspan(5))
    print_worth(trial, alone, std::stoi(ranks), work);
}

}  // namespace
}  // namespace minlat::model

int main(int argc, char** argv) try {
  if (argc < 6)
    throw std::invalid_argument("usage: scaling_model pace|worth FILE STAGE REPAIRMEN [WORK] RANKS...");
  minlat::model::print_table({argv + 1, argv + argc});
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
