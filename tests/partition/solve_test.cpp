#include "partition/solve.hpp"

#include <future>
#include <thread>

#include "partition/routing/routing_run.hpp"
#include "partition/runtime/run_loop.hpp"
#include "partition/scheduling/job_run.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/jobs.hpp"
#include "tests/support/test_executor.hpp"

namespace minlat::testing {
namespace {

Options with_effort(int effort, int threads = 1) {
  Options options;
  options.effort = effort;
  options.threads = threads;
  return options;
}

Instance uniform_stops(int stops) {
  Random random(1);
  return Instance(random_points(random, stops, 1000));
}

// Plays a run whose bound stage, after the opening, claims `factor` times the best objective.
template <class ProblemRun>
auto result_with_bound_at(double factor, const auto& problem) {
  ProblemRun run(problem, with_effort(1));
  TestExecutor executor(problem);
  run.begin(executor.context());
  while (!run.pace.opening) run.play_turn({executor});
  run.bound.fields([&]<class Field>(std::string_view name, Field& field) {
    if constexpr (std::is_same_v<Field, double>) {
      if (name == "lower_bound") field = factor * run.best.objective;
    }
  });
  run.step(Turn::bound, executor, std::nullopt);
  play(run, {executor, executor.cancel, Clock::now(), std::nullopt, {}});
  return run.result();
}

TEST_CASE("solve finds the optimal routes of small instances, with a bound that its certificate proves") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_instance(random, seed % 7);
    if (instance.latency_weight == 0 && instance.length_weight == 0) continue;
    const RoutingResult result = solve(instance, with_effort(1));
    REQUIRE_FALSE(result.internal_error);
    REQUIRE(is_complete(instance, result.solution.routes));
    CHECK(result.solution.objective == Approx(brute_force(instance).objective).epsilon(1e-9));
    CHECK(check_bound(instance, result.certificate.value_or(Certificate()), result.lower_bound.value_or(1e99))
              .holds);
  }
}

TEST_CASE("solve proves the optimal order of a few jobs") {
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const auto jobs = random_jobs(seed, 1 + seed % 7, static_cast<Precedences>(seed % 4), seed % 3 == 0);
    const ScheduleResult result = solve(jobs, with_effort(5));
    REQUIRE(result.status == Status::optimal);
    REQUIRE(is_feasible(jobs, result.solution.order));
    CHECK(result.solution.objective == Approx(least_objective(jobs)).epsilon(1e-9));
  }
}

TEST_CASE("an effort gives the same result on any threads, and beside another run") {
  const Instance instance = uniform_stops(60);
  auto beside = std::async(std::launch::async, [&] { return solve(instance, with_effort(1, 3)); });
  const RoutingResult alone = solve(instance, with_effort(1));
  const RoutingResult spread = beside.get();
  CHECK(alone.solution.routes == spread.solution.routes);
  CHECK(alone.lower_bound == spread.lower_bound);
}

TEST_CASE("the observer sees a run get better, and a request to stop ends it with the best so far") {
  const Instance instance = uniform_stops(200);
  std::stop_source stop;
  std::vector<Progress> seen;
  const auto watch = [&](const Progress& now) {
    seen.push_back(now);
    if (now.stage == "search") stop.request_stop();
  };
  const RoutingResult result = solve(instance, with_effort(1'000'000), {watch}, stop.get_token());
  CHECK(result.status == Status::interrupted);
  CHECK(is_complete(instance, result.solution.routes));
  CHECK(std::ranges::is_sorted(seen, std::greater(), &Progress::objective));
  CHECK(seen.back().objective == result.solution.objective);
  CHECK(seen.back().objective < seen.front().objective);

  // The request stands, so these end before their first round.
  CHECK(solve(random_jobs(1, 50, Precedences::arcs, true), {}, {}, stop.get_token()).solution.order.size() ==
        50);
  CHECK(solve_search_ratio(instance, {}, {}, stop.get_token()).status == Status::interrupted);
}

TEST_CASE("a time limit is no interruption, and initial routes are never made worse") {
  const Instance instance = uniform_stops(60);
  const Solution good = solve(instance, with_effort(1)).solution;
  Options options;
  options.time_limit = 0;
  CHECK(solve(instance, options).solution.objective > good.objective);
  options.initial_routes = good.routes;
  const RoutingResult result = solve(instance, options);
  CHECK(result.status == Status::feasible);
  CHECK(result.solution.routes == good.routes);
}

TEST_CASE("a tiny problem without limits is proven although the machine stalls beyond the default time") {
  const auto stall = [is_first = true](const Progress& /*now*/) mutable {
    if (std::exchange(is_first, false)) std::this_thread::sleep_for(std::chrono::seconds(1));
  };
  CHECK(solve(uniform_stops(8), {}, {stall}).status == Status::optimal);
}

TEST_CASE("the entry points refuse bad data and bad options, and name them") {
  Instance instance = uniform_stops(5);
  Options options;
  options.initial_routes = Routes{{1, 2, 9}};
  CHECK_THROWS_AS(solve(instance, options), InputError);
  options = with_effort(0);
  CHECK_THROWS_WITH(solve(instance, options), ContainsSubstring("`effort`"));
  options = {};
  options.time_limit = std::nan("");
  CHECK_THROWS_AS(solve(instance, options), UsageError);
  options = {};
  options.epsilon = 0.1;
  options.bound = false;
  CHECK_THROWS_WITH(solve(instance, options), ContainsSubstring("`bound=false`"));

  instance.closed = true;
  CHECK_THROWS_AS(solve_search_ratio(instance), InputError);
  instance.weight[2] = -1;
  CHECK_THROWS_WITH(solve(instance), ContainsSubstring("weight[2]"));
  CHECK_THROWS_AS(solve(Instance()), InputError);
  CHECK_THROWS_AS(solve(scheduling::Jobs()), InputError);
}

TEST_CASE("a bound above the best solution is an internal error, and the solution is delivered without it") {
  const Instance instance = uniform_stops(60);
  const scheduling::Jobs jobs = random_jobs(1, 60, Precedences::arcs, true);
  const auto check_error = [](const auto& result) {
    CHECK(result.internal_error);
    CHECK(result.status == Status::feasible);
    CHECK_FALSE(result.lower_bound);
    CHECK_FALSE(result.certificate);
    CHECK(result.history.back().lower_bound == 0);
  };
  const RoutingResult routes = result_with_bound_at<RoutingRun>(1 + 1e-7, instance);
  check_error(routes);
  CHECK(is_complete(instance, routes.solution.routes));
  const ScheduleResult schedule = result_with_bound_at<scheduling::JobRun>(1 + 1e-7, jobs);
  check_error(schedule);
  CHECK(is_feasible(jobs, schedule.solution.order));
}

TEST_CASE("a bound that only rounding lifts above the best routes proves them optimal") {
  Instance instance = uniform_stops(5);
  const RoutingResult result = result_with_bound_at<RoutingRun>(1 + 1e-13, instance);
  CHECK(result.status == Status::optimal);
  CHECK(result.lower_bound == result.solution.objective);
}

}  // namespace
}  // namespace minlat::testing
