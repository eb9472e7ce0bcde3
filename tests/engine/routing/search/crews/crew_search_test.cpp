#include "engine/routing/search/fleet/fleet_search.hpp"

#include "engine/routing/construction/first_routes.hpp"
#include "engine/routing/construction/greedy_dispatch.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

using namespace minlat;

namespace {

Work step(fleet::FleetSearch& search, const Instance& instance, Solution& best,
          std::optional<Work> work_left = {}, const Cancel& cancel = Cancel()) {
  const auto one_by_one = [&]<class Task>(const std::vector<Task>& tasks) {
    std::vector<typename Task::Result> results;
    results.reserve(tasks.size());
    for (const Task& task : tasks) results.push_back(task.run(instance, cancel));
    return results;
  };
  return search.step({instance, cancel, 4, work_left}, {one_by_one, one_by_one}, 1, best);
}

}  // namespace

TEST_CASE("the fleet search alone finds the optimum of small mixtures of every variant") {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Instance instance = testing::random_instance(random, random.between(0, 7));
    const double optimum = testing::brute_force(instance).objective;
    Solution best(instance, first_routes(instance));
    fleet::FleetSearch search;
    for (int round = 0; round < 8 && best.objective > optimum + 1e-7; ++round) {
      REQUIRE(step(search, instance, best) > 0);
    }
    INFO("seed " << seed);
    REQUIRE(is_complete(instance, best.routes));
    REQUIRE(best.objective == Approx(optimum).margin(1e-7));
  }
}

TEST_CASE("the fleet search beats greedy dispatch on instances that it has to divide") {
  const int repairmen = GENERATE(1, 2, 40);
  Random random(repairmen);
  Instance instance(testing::random_points(random, 1200, 1000));
  instance.set_repairmen(repairmen);
  instance.closed = repairmen == 2;
  instance.length_weight = repairmen == 2 ? 500 : 0;
  for (Node stop = 1; stop < instance.nodes(); ++stop) {
    instance.weight[stop] = random.between(1, 10);
    if (repairmen == 1) instance.release[stop] = random.below(10000);
  }
  const Solution greedy(instance, greedy_dispatch(instance, Cancel()));
  Solution best = greedy;
  fleet::FleetSearch search;
  for (Work left = 0.2; left > 0;) left -= step(search, instance, best, left);
  CHECK(is_complete(instance, best.routes));
  CHECK(best.objective < 0.95 * greedy.objective);
  CHECK(search.pool().front().objective == Approx(best.objective).epsilon(0.01));
}

TEST_CASE("a fleet round that is cut short changes nothing") {
  Random random(1);
  Instance instance(testing::random_points(random, 40));
  instance.set_repairmen(3);
  Solution cut_best(instance, first_routes(instance));
  Solution whole_best = cut_best;
  Cancel cancelled;
  cancelled.request();
  fleet::FleetSearch cut;
  fleet::FleetSearch whole;
  for (int round = 0; round < 4; ++round) {
    CHECK_THROWS_AS(step(cut, instance, cut_best, {}, cancelled), Cancelled);
    CHECK(step(cut, instance, cut_best) == step(whole, instance, whole_best));
    CHECK(cut_best.routes == whole_best.routes);
  }
}
