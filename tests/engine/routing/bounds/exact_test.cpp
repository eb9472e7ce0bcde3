
#include "engine/routing/bounds/exact/interval_dp.hpp"
#include "engine/routing/bounds/exact/subset_dp.hpp"
#include "engine/routing/bounds/simple_bound.hpp"
#include "tests/engine/routing/bounds/hard_instances.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/catch.hpp"

namespace minlat::bounds {
namespace {

using namespace testing;

Instance random_line(Random& random, Node stops) {
  Instance instance = random_single_route_instance(random, stops);
  std::ranges::fill(instance.service, 0);
  const double slope = random.below(3) / 3.0;
  PointMetric points;
  for (Node node = 0; node <= stops; ++node) {
    points.x.push_back(random.between(-20, 20) * (slope > 0 ? 0.1 : 1));
    points.y.push_back(slope * points.x.back());
  }
  if (slope == 0) points.rounding = static_cast<Rounding>(random.below(4));
  instance.metric = points;
  return instance;
}

TEST_CASE("the subset DP finds the brute-force optimum of every variant") {
  for (int seed = 0; seed < 3000; ++seed) {
    Random random(seed);
    const Instance instance = random_instance(random, seed % 7);
    const Finding finding = solve_by_subsets(instance, never);
    const double optimum = brute_force(instance).objective;
    CAPTURE(seed);
    REQUIRE(is_complete(instance, finding.solution.routes));
    REQUIRE(finding.bound == Approx(optimum).epsilon(1e-13));
    REQUIRE(simple_bound(instance, Earliest(instance, never)) <= optimum);
  }
}

TEST_CASE("the interval DP finds the optimum on a line, even a slanted one with decimal coordinates") {
  for (int seed = 0; seed < 2000; ++seed) {
    Random random(seed);
    const Instance instance = random_line(random, seed % 10);
    const Finding finding = solve_by_intervals(instance, never);
    CAPTURE(seed);
    REQUIRE(is_complete(instance, finding.solution.routes));
    REQUIRE(finding.bound == Approx(solve_by_subsets(instance, never).bound).epsilon(1e-12).margin(1e-12));
  }
}

TEST_CASE("the interval DP declines every instance that it would get wrong") {
  int accepted = 0;
  for (int seed = 0; seed < 4000; ++seed) {
    Random random(seed);
    Instance instance = random_instance(random, 1 + seed % 4);
    if (seed % 3 == 0) {
      PointMetric points =
          random_points(random, instance.stops(), 30, static_cast<Rounding>(random.below(4)));
      for (double& x : points.x) x /= 4;
      std::ranges::fill(points.y, 0);
      instance.metric = points;
    }
    const Finding finding = solve_by_intervals(instance, never);
    if (!finding.solution.exists()) continue;
    ++accepted;
    CAPTURE(seed);
    REQUIRE(finding.bound == Approx(brute_force(instance).objective).epsilon(1e-12));
  }
  REQUIRE(accepted > 200);
}

}  // namespace
}  // namespace minlat::bounds
