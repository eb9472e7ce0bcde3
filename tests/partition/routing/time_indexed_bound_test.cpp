#include "partition/routing/bounds/time_indexed_bound.hpp"

#include "partition/runtime/thread_executor.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/test_executor.hpp"

namespace minlat {
namespace {

Instance busy_day(Random& random, Node stops) {
  Instance instance(testing::random_points(random, stops, 40));
  instance.set_repairmen(2);
  for (Node stop = 1; stop <= stops; ++stop) {
    instance.weight[stop] = random.between(1, 20);
    instance.service[stop] = random.between(5, 20);
    instance.release[stop] = random.below(8 * stops);
  }
  return instance;
}

TEST_CASE("the time-indexed bound rises, stays below the optimum and finishes") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool is_busy = seed % 4 == 0;
    const Instance instance = is_busy ? busy_day(random, 7) : testing::random_instance(random, 1 + seed % 6);
    if (!TimeIndexedBound::supports(instance)) continue;
    const Solution optimum = testing::brute_force(instance);
    testing::TestExecutor executor(instance);
    TimeIndexedBound stage;
    while (!stage.finished()) {
      const double before = stage.bound();
      stage.step(executor, 1 + seed % 7, optimum, 0.001);
      REQUIRE(stage.bound() >= before);
    }
    REQUIRE(stage.bound() <= optimum.objective);
    REQUIRE(stage.bound() <= bounds::time_indexed::check(instance, stage.proof()).value_or(0));
    if (is_busy) CHECK(stage.bound() > 0.95 * optimum.objective);
  }
}

TEST_CASE("the time-indexed bound is the same on any threads, and after a cancelled step") {
  Random random(1);
  const Instance instance = busy_day(random, 30);
  const Solution routes(instance, {testing::random_route(random, 30)});
  testing::TestExecutor serial(instance);
  Cancel cancel;
  ThreadExecutor threads(instance, cancel, 3);
  TimeIndexedBound alone, together;
  for (int step = 0; step < 15; ++step) {
    alone.step(serial, 3, routes, 0);
    together.step(threads, 3, routes, 0);
    serial.cancel.request();
    CHECK_THROWS_AS(alone.step(serial, 3, routes, 0), Cancelled);
    serial.cancel.reset();
  }
  CHECK(alone.bound() > 0);
  CHECK(alone.proof().multipliers == together.proof().multipliers);
  CHECK(alone.work() == together.work());
}

TEST_CASE("the time-indexed bound declines what it cannot raise or hold") {
  Random random(1);
  CHECK(TimeIndexedBound::supports(Instance(testing::random_points(random, 4000))));
  CHECK(!TimeIndexedBound::supports(Instance(testing::random_points(random, 4001))));
  CHECK(TimeIndexedBound::supports(Instance(testing::random_points(random, 1200, 100, Rounding::nearest))));
  CHECK(!TimeIndexedBound::supports(Instance(testing::random_points(random, 1201, 100, Rounding::nearest))));
  Instance instance = busy_day(random, 5);
  instance.latency_weight = 0;
  CHECK(!TimeIndexedBound::supports(instance));
}

}  // namespace
}  // namespace minlat
