#include "partition/routing/search_stage.hpp"

#include "engine/routing/construction/first_routes.hpp"
#include "engine/routing/construction/greedy_dispatch.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/test_executor.hpp"

namespace minlat::testing {
namespace {

SearchStage started(const Instance& instance, const Routes& routes) {
  SearchStage stage;
  stage.offer({instance, routes});
  return stage;
}

void search_until(Work work, SearchStage& stage, Executor& executor) {
  Settings settings;
  settings.width = 2;
  while (stage.work() < work) stage.step(executor, settings, std::nullopt);
}

}  // namespace

TEST_CASE("the search finds the optimum of small mixtures of every variant without limits") {
  for (int seed = 0; seed < 350; ++seed) {
    INFO(seed);
    Random random(seed);
    const Instance instance =
        (seed < 150 ? random_single_route_instance : random_instance)(random, random.between(0, 7));
    const double optimum = brute_force(instance).objective;
    TestExecutor executor(instance);
    SearchStage stage = started(instance, first_routes(instance));
    while (stage.work() < 0.05 && stage.best().objective != Approx(optimum))
      stage.step(executor, {}, std::nullopt);
    REQUIRE(is_complete(instance, stage.best().routes));
    REQUIRE(stage.best().objective == Approx(optimum));
  }
}

TEST_CASE("a search goes on from the pool of another") {
  Random random(1);
  Instance instance(random_points(random, 40));
  instance.set_repairmen(GENERATE(1, 3));
  std::vector<Solution> pool(3);
  for (Solution& solution : pool) solution = {instance, {random_route(random, 40)}};
  SearchStage stage;
  stage.adopt(instance, pool);
  for (const Solution& solution : pool) {
    CHECK(std::ranges::count(stage.pool(instance), solution.objective, &Solution::objective) > 0);
  }
  TestExecutor executor(instance);
  search_until(0.02, stage, executor);
  CHECK(is_complete(instance, stage.best().routes));
  CHECK(stage.best().objective < std::ranges::min(pool, {}, &Solution::objective).objective);
}

TEST_CASE("the search beats greedy dispatch clearly, as a whole and region by region") {
  const Node stops = GENERATE(300, 4000);
  Random random(stops);
  const Instance instance(random_points(random, stops, 10000));
  TestExecutor executor(instance);
  SearchStage stage = started(instance, greedy_dispatch(instance, executor.cancel));
  const double greedy = stage.best().objective;
  search_until(5e-5 * stops, stage, executor);
  for (const Solution& solution : stage.pool(instance)) REQUIRE(is_complete(instance, solution.routes));
  CHECK(stage.best().objective < 0.93 * greedy);
}

TEST_CASE("the search for crews beats greedy dispatch on instances that it has to divide") {
  const int repairmen = GENERATE(1, 2, 40);
  Random random(repairmen);
  Instance instance(random_points(random, 1200, 1000));
  instance.set_repairmen(repairmen);
  instance.closed = repairmen == 2;
  instance.length_weight = repairmen == 2 ? 500 : 0;
  for (Node stop = 1; stop < instance.nodes(); ++stop) {
    instance.weight[stop] = random.between(1, 10);
    if (repairmen == 1) instance.release[stop] = random.below(10000);
  }
  TestExecutor executor(instance);
  SearchStage stage = started(instance, greedy_dispatch(instance, executor.cancel));
  const double greedy = stage.best().objective;
  while (stage.work() < 0.2) stage.step(executor, {}, 0.2 - stage.work());
  for (const Solution& solution : stage.pool(instance)) REQUIRE(is_complete(instance, solution.routes));
  CHECK(stage.best().objective < 0.95 * greedy);
}

TEST_CASE("a round that is cut short leaves the search as it was") {
  const Node stops = GENERATE(100, 3500);
  Random random(stops);
  Instance instance(random_points(random, stops, 10000));
  instance.set_repairmen(GENERATE(1, 3));
  TestExecutor executor(instance);
  SearchStage undisturbed = started(instance, first_routes(instance));
  SearchStage disturbed = undisturbed;
  for (int round = 0; round < 6; ++round) {
    executor.cancel.request();
    REQUIRE_THROWS_AS(disturbed.step(executor, {}, std::nullopt), Cancelled);
    executor.cancel.reset();
    disturbed.step(executor, {}, std::nullopt);
    undisturbed.step(executor, {}, std::nullopt);
    REQUIRE(disturbed.work() == undisturbed.work());
    REQUIRE(disturbed.best().routes == undisturbed.best().routes);
  }
}

TEST_CASE("thousands of stops at a few places are served place by place") {
  Random random(4);
  const Instance instance(random_points(random, 4000, 2));
  TestExecutor executor(instance);
  SearchStage stage = started(instance, greedy_dispatch(instance, executor.cancel));
  search_until(0.05, stage, executor);
  const Route& route = stage.best().routes.front();
  int moves = 0;
  for (std::size_t step = 1; step < route.size(); ++step)
    moves += instance.distance(route[step - 1], route[step]) > 0 ? 1 : 0;
  CHECK(moves == 3);
}

TEST_CASE("epochs grow, and the last takes the time that is known to be left") {
  const Epoch first = Epoch().next(1, std::nullopt);
  CHECK(first.length == 1);
  CHECK(first.next(1, std::nullopt).length > 2);
  Epoch last = first.next(1, 20.0);
  CHECK(last.length == 20);
  last.spent = 5;
  last.follow(10.0);
  CHECK(last.progress_after(10) == 1);
}

}  // namespace minlat::testing
