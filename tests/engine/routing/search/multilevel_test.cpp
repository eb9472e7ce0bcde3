#include <numeric>

#include "engine/routing/model/neighbours.hpp"
#include "engine/routing/model/solution.hpp"
#include "engine/routing/search/multilevel/cluster_levels.hpp"
#include "engine/routing/search/multilevel/unevenness.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace minlat::testing {
namespace {

MatrixMetric matrix_of(const PointMetric& points) {
  MatrixMetric matrix{points.size(), {}};
  for (Node from = 0; from < points.size(); ++from) {
    for (Node to = 0; to < points.size(); ++to) matrix.entries.push_back(points(from, to));
  }
  return matrix;
}

double total_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

search::ClusterLevels levels_of(const Instance& instance) {
  const Cancel never;
  return {instance, never, in_turn<search::MatchingTask>(never)};
}

}  // namespace

TEST_CASE("each level of clusters is a valid instance with all the weight, and routes pass between levels") {
  for (int seed = 0; seed < 24; ++seed) {
    INFO(seed);
    Random random(seed);
    Instance instance = random_single_route_instance(random, random.between(320, 600));
    instance.latency_weight = 1;
    REQUIRE(search::can_coarsen(instance));
    const search::ClusterLevels levels = levels_of(instance);
    REQUIRE(levels.top() > 0);
    for (int level = 1; level <= levels.top(); ++level) {
      const Instance& clusters = levels.instance(level);
      REQUIRE_NOTHROW(clusters.validate());
      REQUIRE(clusters.stops() < levels.instance(level - 1).stops());
      REQUIRE(total_of(clusters.weight) == Approx(total_of(instance.weight)));
      const Route order = random_route(random, clusters.stops());
      const Route stops = levels.refined(order, level, 0);
      REQUIRE(is_complete(instance, {stops}));
      REQUIRE(levels.coarsened(stops, level) == order);
    }
  }
}

TEST_CASE("a matrix of points has nearly the clusters of those points") {
  Random random(3);
  const PointMetric points = random_towns(random, 400);
  const Instance on_points(points);
  const Instance on_matrix(matrix_of(points));
  const std::vector<Node> mates = search::match(on_points, Cancel(), {});
  REQUIRE(search::match(on_matrix, Cancel(), {}) == mates);
  const Instance expected = search::coarsen(on_points, mates, Cancel()).instance;
  const Instance found = search::coarsen(on_matrix, mates, Cancel()).instance;
  REQUIRE(found.service == expected.service);
  for (Node a = 0; a < found.nodes(); a += 7) {
    for (Node b = 0; b < found.nodes(); ++b)
      REQUIRE(found.distance(a, b) == Approx(expected.distance(a, b)).epsilon(0.01));
  }
}

TEST_CASE("tiles give nearly the neighbours of the whole, and levels that another process can build again") {
  Random random(5);
  const Instance instance(GENERATE(false, true) ? random_towns(random, 45'000)
                                                : random_points(random, 45'000, 1'000'000));
  const Cancel never;
  int tasks = 0;
  const Neighbours exact(instance.metric, 5, never);
  const Neighbours tiled(instance.metric, 5, never, [&](std::vector<NeighbourTask> batch) {
    tasks += static_cast<int>(batch.size());
    return in_turn<NeighbourTask>(never)(std::move(batch));
  });
  CHECK(tasks > 1);
  int misses = 0;
  for (Node node = 0; node < instance.nodes(); ++node)
    misses += instance.distance(node, tiled.of(node).back()) > instance.distance(node, exact.of(node).back())
                  ? 1
                  : 0;
  CHECK(misses < 45);

  const search::ClusterLevels levels = levels_of(instance);
  const search::ClusterLevels again(instance, never, levels.matchings());
  REQUIRE(again.top() == levels.top());
  const Route order = random_route(random, levels.instance(levels.top()).stops());
  CHECK(order.size() <= 300);
  CHECK(is_complete(instance, {levels.refined(order, levels.top(), 0)}));
  CHECK((again.refined(order, levels.top(), 0) == levels.refined(order, levels.top(), 0)));
}

TEST_CASE("crowds of stops at a few places merge all the way") {
  Random random(4);
  const Instance instance(random_points(random, 5000, 3));
  const search::ClusterLevels levels = levels_of(instance);
  CHECK(levels.instance(levels.top()).stops() <= 300);
}

TEST_CASE("stops around a hub merge with each other") {
  constexpr Node nodes = 600;
  MatrixMetric star{nodes, {}};
  for (Node from = 0; from < nodes; ++from) {
    for (Node to = 0; to < nodes; ++to) star.entries.push_back(from == to ? 0 : from + to);
  }
  const Instance instance(star);
  CHECK(levels_of(instance).top() <= 4);
}

TEST_CASE("towns and heavy areas are uneven, and uniform points are not") {
  Random random(5);
  CHECK(search::has_uneven_stops(Instance(random_towns(random, 4000))));
  const PointMetric points = random_points(random, GENERATE(4000, 30000), 100000);
  Instance instance(points);
  CHECK_FALSE(search::has_uneven_stops(instance));
  for (Node stop = 1; stop < instance.nodes(); ++stop)
    instance.weight[stop] = points.x[stop] < 20000 ? 20 : 1;
  CHECK(search::has_uneven_stops(instance));
}

}  // namespace minlat::testing
