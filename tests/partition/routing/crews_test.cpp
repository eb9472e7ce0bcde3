#include "tests/support/crews.hpp"

#include "engine/routing/construction/greedy_dispatch.hpp"
#include "partition/routing/search_stage.hpp"
#include "partition/solve.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/test_executor.hpp"

namespace minlat::testing {
namespace {

TEST_CASE("solve proves the best plan for a few stops under any limits, and says if it is incomplete") {
  for (int seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_crew_instance(random, seed % 8);
    const Solution optimum = brute_force_for_crews(instance);
    Options options;
    options.effort = options.threads = 1;
    const RoutingResult result = solve(instance, options);
    REQUIRE_FALSE(result.internal_error);
    REQUIRE(is_plan(instance, result.solution.routes));
    REQUIRE(result.solution.shortfall == optimum.shortfall);
    REQUIRE(result.status == (optimum.shortfall ? Status::incomplete : Status::optimal));
    REQUIRE(result.solution.objective == Approx(optimum.objective).epsilon(1e-9).margin(1e-9));
    REQUIRE(check_bound(instance, result.certificate.value_or(Certificate()),
                        result.lower_bound.value_or(1e99), optimum.shortfall)
                .holds);
  }
}

TEST_CASE("the search alone nearly always finds the best plan for a few stops under any limits") {
  int missed = 0;
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_crew_instance(random, 3 + seed % 5);
    const Solution optimum = brute_force_for_crews(instance);
    const auto is_reached_by = [&](const Solution& plan) {
      return plan.shortfall == optimum.shortfall && plan.objective <= with_tolerance(optimum.objective);
    };
    TestExecutor executor(instance);
    SearchStage stage;
    stage.offer(Solution(instance, greedy_dispatch(instance, executor.cancel)));
    for (int round = 0; round < 20 && !is_reached_by(stage.best()); ++round)
      stage.step(executor, {}, std::nullopt, false);
    REQUIRE(is_plan(instance, stage.best().routes));
    missed += is_reached_by(stage.best()) ? 0 : 1;
  }
  // It prices the longest route only roughly, and does not look for detours that save time.
  CHECK(missed <= 8);
}

TEST_CASE("larger plans keep every limit, with a checked bound and the same result on any threads") {
  for (int seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_crew_instance(random, 25 + 10 * seed, 6);
    Options options;
    options.effort = 1;
    options.threads = 2;
    const RoutingResult result = solve(instance, options);
    REQUIRE_FALSE(result.internal_error);
    REQUIRE(is_plan(instance, result.solution.routes));
    CHECK_FALSE(Solution(instance, greedy_dispatch(instance, Cancel())).beats(result.solution));
    CHECK(check_bound(instance, result.certificate.value_or(Certificate()), result.lower_bound.value_or(0),
                      result.solution.shortfall)
              .holds);
    options.threads = 3;
    if (seed % 4 == 0) CHECK(solve(instance, options).solution.routes == result.solution.routes);
  }
}

}  // namespace
}  // namespace minlat::testing
