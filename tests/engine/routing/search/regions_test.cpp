#include "engine/routing/search/regional/regions.hpp"

#include "engine/routing/construction/greedy_dispatch.hpp"
#include "engine/routing/model/solution.hpp"
#include "engine/routing/search/regional/challenger.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace minlat::testing {
namespace {

using namespace search;

struct LongRoute {
  explicit LongRoute(int seed, bool is_plain = false)
      : random(seed),
        instance(is_plain ? Instance(random_points(random, 300, 10000))
                          : random_single_route_instance(random, 300)),
        neighbours(instance.metric, 5, Cancel()),
        start(instance, greedy_dispatch(instance, Cancel())),
        sums(instance, start.routes.front()) {}

  // Enough work for a population on even seeds, and for kicks alone on odd ones.
  Improvement improved(const ContractedRoute& contracted, int seed) const {
    return improve(instance, contracted, seed % 2 == 0 ? 0.02 : 0.001, seed, Cancel());
  }

  void check_gain(const Route& route, double gain) const {
    REQUIRE(is_complete(instance, {route}));
    REQUIRE(gain >= 0);
    REQUIRE(start.objective - objective_of(instance, {route}) ==
            Approx(gain / instance.speed).margin(1e-6 * start.objective));
  }

  Random random;
  Instance instance;
  Neighbours neighbours;
  Solution start;
  RouteSums sums;
};

}  // namespace

TEST_CASE("what a contracted region gains, the whole route gains") {
  for (int seed = 0; seed < 30; ++seed) {
    LongRoute route(seed);
    std::vector<std::uint8_t> searched(route.instance.nodes());
    auto regions = pick_regions(route.sums, route.neighbours, searched, 40, 100, route.random);
    std::vector<Order> orders;
    for (const Region& region : std::span(regions).first(3)) {
      ContractedRoute contracted = route.sums.contracted(region);
      contracted.ties_keep_order = true;
      const Improvement improvement = route.improved(contracted, seed);
      orders.push_back(improvement.order);
      route.check_gain(merge_regions(route.sums, std::span(&region, 1), std::span(&orders.back(), 1)),
                       improvement.gain);
    }
    REQUIRE(is_complete(route.instance, {merge_regions(route.sums, std::span(regions).first(3), orders)}));

    std::vector<int> covered;
    for (const Region& region : regions) covered.insert(covered.end(), region.begin(), region.end());
    std::ranges::sort(covered);
    REQUIRE(std::ranges::adjacent_find(covered) == covered.end());
    REQUIRE(std::ssize(covered) == route.sums.size());
  }
}

TEST_CASE("spare width merges several searches of a task, and gains more than the best of them") {
  int merged_gains = 0;
  for (int seed = 0; seed < 10; ++seed) {
    LongRoute route(seed, true);
    std::vector<double> best_gains;
    const RunBatch<PathTask> run = [&](const std::vector<PathTask>& tasks) {
      std::vector<Improvement> results;
      results.reserve(tasks.size());
      for (const PathTask& task : tasks) results.push_back(task.run(route.instance, Cancel()));
      best_gains.push_back(std::ranges::max(results, {}, &Improvement::gain).gain);
      return results;
    };
    const PathTask task{contract(route.instance, route.start.routes.front()), 0.004, 1};
    const Improvement merged = run_path_tasks({task}, 8, run, route.random).improvements.at(0);
    REQUIRE(best_gains.size() == 2);
    REQUIRE(merged.gain >= best_gains[0]);
    merged_gains += merged.gain > best_gains[0] ? 1 : 0;
    Route reordered;
    for (const int index : std::span(merged.order).subspan(1, route.instance.stops()))
      reordered.push_back(task.contracted.nodes[index]);
    route.check_gain(reordered, merged.gain);
  }
  CHECK(merged_gains >= 5);
}

TEST_CASE("a challenger is given up when its pace cannot close the gap") {
  LongRoute route(1);
  Challenger challenger{route.start};
  const Cancel cancel;
  const RunBatch<PathTask> run = [&](const std::vector<PathTask>& tasks) {
    std::vector<Improvement> results(tasks.size());
    std::ranges::transform(tasks, results.begin(),
                           [&](const PathTask& task) { return task.run(route.instance, cancel); });
    return results;
  };
  CHECK(challenger.can_catch_up(0));
  while (!challenger.search.has_swept())
    challenger.search.step({route.instance, cancel, 1, {}}, route.neighbours, run, route.random,
                           challenger.solution);
  const auto reaches = [&](Work work, double objective) {
    challenger.work = work;
    challenger.solution.objective = objective;
    return challenger.can_catch_up(100);
  };
  CHECK(reaches(1, 130));
  CHECK(reaches(2, 120));
  CHECK(reaches(3, 120));
  CHECK_FALSE(reaches(4, 119));
}

TEST_CASE("what the coarse contraction gains, the whole route gains") {
  int gains = 0;
  for (int seed = 0; seed < 30; ++seed) {
    LongRoute route(seed);
    // A part that is turned round is priced as if it were as long both ways.
    if (!route.instance.is_symmetric()) continue;
    const Subpath window = cut_into_windows(route.sums, 1 + seed % 3, route.random).front();
    const std::vector<int> positions =
        coarse_positions(route.sums, window, route.neighbours, 60, route.random);
    const Improvement improvement = route.improved(route.sums.contracted(positions), seed);
    Route expanded = route.start.routes.front();
    route.sums.expand(positions, improvement.order, expanded);
    route.check_gain(expanded, improvement.gain);
    gains += improvement.gain > 0 ? 1 : 0;
  }
  CHECK(gains > 10);
}

}  // namespace minlat::testing
