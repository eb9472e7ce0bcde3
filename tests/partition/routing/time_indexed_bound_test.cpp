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

BoundProgress step(TimeIndexedBound& bound, Executor& executor, int lanes, const Solution& best, Work work) {
  Settings settings;
  settings.width = 2 * lanes;
  return bound.step({executor, settings, executor.context(), best, work});
}

bool enters(const Instance& instance) {
  testing::TestExecutor executor(instance);
  return TimeIndexedBound::entry({executor, Settings(), executor.context(), Solution()}).chance.has_value();
}

TEST_CASE("the time-indexed bound rises, stays below the optimum and finishes") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool is_busy = seed % 4 == 0;
    const Instance instance = is_busy ? busy_day(random, 7) : testing::random_instance(random, 1 + seed % 6);
    if (!enters(instance)) continue;
    const Solution optimum = testing::brute_force(instance);
    testing::TestExecutor executor(instance);
    TimeIndexedBound method;
    BoundProgress progress{.next_work = 0};
    while (progress.next_work) {
      const double before = progress.bound;
      progress = step(method, executor, 1 + seed % 7, optimum, 0.001);
      REQUIRE(progress.bound >= before);
    }
    REQUIRE(progress.bound <= optimum.objective);
    REQUIRE(check_bound(instance, {TimeIndexedBound::method, method.payload()}, progress.bound).holds);
    if (is_busy) CHECK(progress.bound > 0.95 * optimum.objective);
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
  for (int round = 0; round < 15; ++round) {
    const BoundProgress one = step(alone, serial, 3, routes, 0);
    const BoundProgress other = step(together, threads, 3, routes, 0);
    CHECK((one.bound == other.bound && one.work == other.work));
    serial.cancel.request();
    CHECK_THROWS_AS(step(alone, serial, 3, routes, 0), Cancelled);
    serial.cancel.reset();
  }
  CHECK(step(alone, serial, 3, routes, 0).bound > 0);
}

TEST_CASE("the time-indexed bound declines what it cannot raise or hold") {
  Random random(1);
  const auto fleet_on = [&](Node stops, Rounding rounding) {
    Instance instance(testing::random_points(random, stops, 100, rounding));
    instance.set_repairmen(2);
    return instance;
  };
  CHECK(enters(fleet_on(4000, Rounding::exact)));
  CHECK(!enters(fleet_on(4001, Rounding::exact)));
  CHECK(enters(fleet_on(1200, Rounding::nearest)));
  CHECK(!enters(fleet_on(1201, Rounding::nearest)));
  Instance instance = busy_day(random, 5);
  instance.latency_weight = 0;
  CHECK(!enters(instance));
}

}  // namespace
}  // namespace minlat
