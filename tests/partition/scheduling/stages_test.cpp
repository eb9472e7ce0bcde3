
#include "engine/ptas/interval_orders/plan.hpp"
#include "partition/scheduling/job_run.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/jobs.hpp"
#include "tests/support/test_executor.hpp"

namespace minlat::testing {
namespace {

using scheduling::Jobs;
using scheduling::Schedule;

auto close_to(double value) { return Approx(value).epsilon(1e-10); }

scheduling::SchemeStage enumerate(const Jobs& jobs, double delta, int segments, int width = 1) {
  Settings settings;
  settings.width = width;
  settings.exhaustive = true;
  settings.delta = delta;
  settings.segments = segments;
  TestExecutor executor(jobs);
  scheduling::SchemeStage stage;
  while (!stage.finished()) stage.step(executor, settings);
  return stage;
}

TEST_CASE("The bound stage proves the optimum of up to 8 jobs, and its certificate gives the same bound") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Jobs jobs =
        random_jobs(seed, std::min(1 + seed / 20, 8), static_cast<Precedences>(seed / 3 % 4), seed % 3 == 0);
    const double optimum = least_objective(jobs);
    TestExecutor executor(jobs);
    scheduling::BoundStage stage;
    Schedule best = stage.decompose(executor);
    for (stage.exchange(jobs, best); !stage.finished(); stage.exchange(jobs, best)) {
      REQUIRE(stage.lower_bound() <= close_to(optimum));
      best.keep_better(stage.step(executor, {}));
    }
    REQUIRE(is_feasible(jobs, best.order));
    REQUIRE(best.objective == close_to(optimum));
    REQUIRE(stage.lower_bound() == best.objective);
    REQUIRE(recompute_bound(jobs, stage.certificate()) == close_to(optimum));
  }
}

TEST_CASE("The search of a long order keeps it feasible and only improves it") {
  const Jobs jobs =
      random_jobs(1, 1200, GENERATE(Precedences::arcs, Precedences::intervals), GENERATE(false, true));
  TestExecutor executor(jobs);
  scheduling::SearchStage stage;
  const Schedule first(jobs, first_order(jobs));
  Schedule best = first;
  for (int round = 0; round < 6; ++round) {
    const Schedule next = stage.step(executor, {}, best.order, {{0, jobs.size()}});
    REQUIRE(is_feasible(jobs, next.order));
    REQUIRE(next.objective <= best.objective);
    best = next;
  }
  CHECK(best.objective < first.objective);
}

TEST_CASE("An exhaustive run is feasible, and lies between the optimum and its guarantee") {
  const auto [delta, segments, seeds] =
      GENERATE(table<double, int, int>({{3, 1, 64}, {2, 2, 64}, {1.5, 3, 24}, {1.4, 5, 8}}));
  for (int seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed, delta, segments);
    const auto precedences =
        std::array{Precedences::none, Precedences::intervals, Precedences::intervals_as_arcs}[seed % 3];
    const Jobs jobs = random_jobs(seed, segments > 3 ? 6 : 8 - seed / 8, precedences, seed % 7 < 3);
    const scheduling::SchemeStage stage = enumerate(jobs, delta, segments);
    const SchemeSummary summary = stage.summary().value_or(SchemeSummary());
    const double optimum = least_objective(jobs);
    REQUIRE(is_feasible(jobs, stage.stitched().order));
    REQUIRE(summary.route_objective >= close_to(optimum));
    REQUIRE(summary.route_objective <= close_to(summary.value));
    REQUIRE(summary.value <= summary.guarantee.value_or(0) * optimum);
    REQUIRE(summary.guarantee.value_or(0) <= 1.05 * TimeGrid{delta, segments}.guarantee_for_jobs());
  }
}

TEST_CASE("The width changes nothing in an enumeration, and the plan foresees its guesses") {
  const Jobs jobs = random_jobs(1, 9, Precedences::none, false);
  const scheduling::SchemeStage narrow = enumerate(jobs, 1.6, 3);
  const scheduling::SchemeStage wide = enumerate(jobs, 1.6, 3, 5);
  CHECK(narrow.guesses() == wide.guesses());
  CHECK(narrow.stitched().order == wide.stitched().order);
  Settings settings;
  settings.delta = 1.6;
  settings.segments = 3;
  CHECK(plan_of(jobs, settings).guesses == Approx(narrow.guesses()).epsilon(0.5));
}

TEST_CASE("An epsilon chooses a grid for jobs whose guarantee meets it") {
  Settings settings;
  settings.exhaustive = true;
  settings.epsilon = GENERATE(6.0, 12.0, 40.0);
  const Jobs jobs = random_jobs(2, 5, Precedences::intervals, true);
  settle_scheme(jobs, settings);
  const auto summary = enumerate(jobs, settings.delta.value_or(0), settings.segments.value_or(0)).summary();
  CHECK(summary.value_or(SchemeSummary()).guarantee.value_or(1e9) <= 1 + settings.epsilon.value_or(0));
}

}  // namespace
}  // namespace minlat::testing
