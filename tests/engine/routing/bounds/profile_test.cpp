
#include "engine/routing/bounds/exact/subset_dp.hpp"
#include "engine/routing/bounds/expansion.hpp"
#include "engine/routing/bounds/profile/profile_bound.hpp"
#include "engine/routing/bounds/profile/skeleton.hpp"
#include "engine/routing/bounds/simple_bound.hpp"
#include "tests/engine/routing/bounds/hard_instances.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/catch.hpp"

namespace minlat::bounds {
namespace {

using namespace testing;

double way_between(const Skeleton& skeleton, Vertex a, Vertex b) {
  double time = 0;
  while (a != b) {
    Vertex& lower = a > b ? a : b;
    time += skeleton.time[lower];
    lower = skeleton.parent[lower];
  }
  return time;
}

TEST_CASE("no way through the skeleton takes longer than the leg") {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    Instance instance = awkward_instance(random, 1 + seed % 70);
    if (seed % 5 == 0) {
      PointMetric globe;
      globe.norm = Norm::great_circle;
      while (globe.size() < instance.nodes()) globe.add_on_globe(random.fraction(), 6 * random.fraction());
      instance.metric = globe;
    }
    const Skeleton skeleton(instance, never);
    double excess = 0;
    for (Node a = 0; a < instance.nodes(); ++a) {
      for (Node b = 0; b < instance.nodes(); ++b) {
        const double way = way_between(skeleton, skeleton.vertex_of[a], skeleton.vertex_of[b]);
        excess = std::max(excess, way - instance.travel_time(a, b) * (1 + 1e-13));
      }
    }
    CAPTURE(seed);
    REQUIRE(excess == 0);
  }
}

TEST_CASE("the moat bound lies between the simple bound and the brute-force optimum of every variant") {
  int stronger = 0;
  for (int seed = 0; seed < 4000; ++seed) {
    Random random(seed);
    const Instance instance = awkward_instance(random, seed % 7);
    const Earliest earliest(instance, never);
    const double bound = moat_bound(instance, earliest, never).bound;
    CAPTURE(seed);
    REQUIRE(bound <= brute_force(instance).objective);
    REQUIRE(bound >= simple_bound(instance, earliest));
    stronger += bound > simple_bound(instance, earliest) ? 1 : 0;
  }
  REQUIRE(stronger > 1000);
}

TEST_CASE("the tree bound never passes the optimum, for one crew or a fleet") {
  int stronger = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    Random random(seed);
    Instance instance = awkward_instance(random, 1 + seed % 9);
    instance.metric = random_tree(random, instance.stops(), random.below(6));
    const Earliest earliest(instance, never);
    const double bound = tree_bound(instance, earliest, never).bound;
    CAPTURE(seed);
    REQUIRE(bound <= solve_by_subsets(instance, never).bound);
    stronger += bound > moat_bound(instance, earliest, never).bound ? 1 : 0;
  }
  REQUIRE(stronger > 300);
}

TEST_CASE("the expansion bound never passes the optimum, and often beats the knapsacks") {
  int stronger = 0;
  for (int seed = 0; seed < 4000; ++seed) {
    Random random(seed);
    Instance instance = awkward_instance(random, 1 + seed % 9);
    instance.metric = random_tree(random, instance.stops(), random.below(6));
    const Earliest earliest(instance, never);
    const double bound = expansion_bound(instance, earliest, never).bound;
    CAPTURE(seed);
    REQUIRE(bound <= solve_by_subsets(instance, never).bound);
    stronger += bound > tree_bound(instance, earliest, never).bound ? 1 : 0;
  }
  REQUIRE(stronger > 200);
}

TEST_CASE("the moat bound pays for the way between clusters, which nearest neighbours do not show") {
  PointMetric points{{0}, {0}, {}};
  for (int stop = 0; stop < 4000; ++stop) {
    const int cluster = stop % 40;
    const int member = stop / 40;
    const int row = cluster / 8;
    points.x.push_back(1000 * (cluster % 8) + member * 0.001);
    points.y.push_back(1000 * row);
  }
  const Instance instance(points);
  // The clusters are 1000 apart, so the k-th to be served waits that long for each one before it.
  const double optimum = 100 * 1000 * (39 * 40 / 2.0);
  const double bound = moat_bound(instance, Earliest(instance, never), never).bound;
  CHECK(bound > 0.94 * optimum);
  CHECK(bound < 1.001 * optimum);
}

}  // namespace
}  // namespace minlat::bounds
