// These tests reach the code that only large instances take, and the instances that the methods decline.

#include "engine/routing/bounds/certificate.hpp"
#include "engine/routing/bounds/exact/interval_dp.hpp"
#include "engine/routing/bounds/exact/subset_dp.hpp"
#include "engine/routing/bounds/expansion.hpp"
#include "engine/routing/bounds/profile/profile_bound.hpp"
#include "engine/routing/bounds/simple_bound.hpp"
#include "tests/engine/routing/bounds/hard_instances.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/catch.hpp"

namespace minlat::bounds {
namespace {

using namespace testing;

// Every norm and rounding, in the plane, in space and on the globe. The points are close enough together for
// rounding to make many detours shorter than the direct way.
PointMetric any_points(Random& random, Node stops) {
  PointMetric points{{}, {}, {}, static_cast<Norm>(random.below(6)), static_cast<Rounding>(random.below(4))};
  if (points.norm == Norm::tsplib_geo) points.rounding = Rounding::down;
  const bool in_space = random.chance(0.3);
  const double side = 2 << random.below(5);
  const double height = random.chance(0.3) ? 0 : side;
  for (Node node = 0; node <= stops; ++node) {
    const double x = side * random.fraction();
    const double y = height * random.fraction();
    if (points.norm >= Norm::great_circle) {
      points.add_on_globe(x / PointMetric::earth_radius_km, y / PointMetric::earth_radius_km);
      continue;
    }
    points.x.push_back(x);
    points.y.push_back(y);
    if (in_space) points.z.push_back(height * random.fraction());
  }
  return points;
}

Instance geometric_instance(Random& random, Node stops) {
  Instance instance = awkward_instance(random, stops);
  instance.metric = any_points(random, stops);
  if (random.chance(0.2)) instance.metric = random_tree(random, stops, random.below(6));
  return instance;
}

TEST_CASE("the earliest times from geometry are never later than those from all pairs") {
  int weaker = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const Instance instance = geometric_instance(random, 1 + seed % 60);
    const Earliest exact(instance, never);
    const Earliest quick(instance, never, {.most_nodes_for_all_pairs = 0});
    const auto is_no_later = [](double a, double b) { return a <= b * (1 + 1e-13); };
    CAPTURE(seed);
    REQUIRE(std::ranges::equal(quick.entry, exact.entry, is_no_later));
    REQUIRE(std::ranges::equal(quick.completion, exact.completion, is_no_later));
    weaker += quick.completion != exact.completion ? 1 : 0;
  }
  REQUIRE(weaker > 200);
}

TEST_CASE("no bound passes the brute-force optimum on the large side of its thresholds") {
  for (int seed = 0; seed < 4000; ++seed) {
    Random random(seed);
    const Instance instance =
        seed % 4 == 0 ? awkward_instance(random, 1 + seed % 6) : geometric_instance(random, 1 + seed % 6);
    const Certified coarse{.most_nodes_for_all_pairs = 0,
                           .most_slices = 1.0 + random.below(12),
                           .most_portions_for_one_crew = 3.0 + random.below(12),
                           .most_portions_for_a_fleet = 3.0 + random.below(12)};
    const Earliest earliest(instance, never, coarse);
    const double optimum = brute_force(instance).objective;
    CAPTURE(seed);
    REQUIRE(simple_bound(instance, earliest) <= optimum);
    REQUIRE(moat_bound(instance, earliest, never, coarse).bound <= optimum);
    REQUIRE(tree_bound(instance, earliest, never, coarse).bound <= optimum);
    REQUIRE(expansion_bound(instance, earliest, never).bound <= optimum);
  }
}

TEST_CASE("an exact method that passes a limit proves nothing") {
  const Instance line(PointMetric{{0, 1, 2, 4, -1, -3}, std::vector<double>(6), {}});
  const double optimum = brute_force(line).objective;
  const auto is_empty = [](const Finding& finding) {
    return finding.bound == 0 && !finding.solution.exists();
  };
  CHECK(solve_by_subsets(line, never, {.most_stops_for_one_route = 5}).bound == optimum);
  CHECK(is_empty(solve_by_subsets(line, never, {.most_stops_for_one_route = 4})));
  CHECK(is_empty(solve_by_subsets(line, never, {.most_subset_labels = 10})));
  CHECK(solve_by_intervals(line, never, {.most_intervals = 12}).bound == optimum);
  CHECK(is_empty(solve_by_intervals(line, never, {.most_intervals = 11})));
  CHECK(is_empty(solve_by_intervals(line, never, {.most_pairs_on_a_line = 5})));
}

TEST_CASE("a plain method declines crews that it was not proven for") {
  Instance instance(TreeMetric({0, 0, 1, 2, 0}, {0, 5, 1, 1, 2}, {0, 1, 2, 3, 4}));
  instance.weight[4] = 0;
  const auto methods_that_prove = [&] {
    const Earliest earliest(instance, never);
    const std::array bounds{simple_bound(instance, earliest), moat_bound(instance, earliest, never).bound,
                            tree_bound(instance, earliest, never).bound,
                            expansion_bound(instance, earliest, never).bound, ng_route::least_work(instance)};
    return std::ranges::count_if(bounds, [](double bound) { return bound > 0; });
  };
  REQUIRE(methods_that_prove() == 5);

  const auto [crews, feature] =
      GENERATE(table<std::vector<Crew>, Feature>({{{Crew{.starts = {4}}}, Feature::own_starts},
                                                  {{Crew{.end = 4}}, Feature::own_ends},
                                                  {{Crew{.until = 50}}, Feature::shifts},
                                                  {{Crew{}, Crew{}}, Feature::several_crews}}));
  instance.crews = crews;
  CHECK(single_depot_features.first_missing(instance) == feature);
  CHECK(methods_that_prove() == 0);
  CHECK_FALSE(solve_by_intervals(instance, never).solution.exists());
  CHECK(ng_route::choose_layout(instance, never).stops.empty());
}

// The values are those that version 0.1.0 proves. Its certificates name only the method, so no later version
// may prove less.
TEST_CASE("the methods still prove what their certificates once claimed") {
  Random random(1);
  Instance points(random_points(random, 1300, 3000, Rounding::nearest));
  Instance tree(random_tree(random, 1300, 200));
  for (Node stop = 1; stop <= 1300; ++stop) points.weight[stop] = tree.weight[stop] = 0.5 + random.fraction();
  Instance fleet(random_tree(random, 70, 10));
  for (double& weight : fleet.weight) weight *= 0.5 + random.fraction();
  fleet.set_repairmen(3);

  const auto proves = [](const Instance& instance, BoundMethod method, double bound) {
    const BoundVerdict verdict = check_bound(instance, {method, {}}, bound);
    INFO(verdict.explanation);
    CHECK(verdict.holds);
  };
  proves(points, BoundMethod::simple, 22980427.652994853);
  proves(points, BoundMethod::moats, 36696760.41923784);
  proves(tree, BoundMethod::expansion, 5413907.659577322);
  proves(tree, BoundMethod::subtrees, 5082604.193013799);
  proves(fleet, BoundMethod::subtrees, 7650.94129963954);
}

}  // namespace
}  // namespace minlat::bounds
