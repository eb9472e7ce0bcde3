
#include "engine/routing/model/neighbours.hpp"
#include "engine/routing/model/solution.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace minlat::testing {

TEST_CASE("the objective counts waiting, service, weights, the return and the length") {
  Instance instance(PointMetric{{0, 4, 10}, {0, 0, 0}, {}});
  CHECK(objective_of(instance, {{1, 2}}) == 4 + 10);
  instance.speed = 2;
  instance.weight = {0, 3, 1};
  instance.service = {0, 1, 0};
  instance.release = {0, 5, 0};
  CHECK(objective_of(instance, {{1, 2}}) == 3 * 6 + 9);
  instance.closed = true;
  instance.length_weight = 10;
  CHECK(objective_of(instance, {{1}, {}, {2}}) == (3 * 6 + 8) + (5 + 10) + 10 * 10);
}

TEST_CASE("complete routes visit each stop once") {
  const Instance instance(PointMetric{{0, 4, 10}, {0, 0, 0}, {}});
  CHECK(is_complete(instance, {{2, 1}}));
  for (const Routes& wrong : std::vector<Routes>{{{1}}, {{1, 1}}, {{0, 1}}, {{1, 3}}, {{1}, {2}}}) {
    CHECK_FALSE(is_complete(instance, wrong));
  }
}

TEST_CASE("the angle of a chord agrees with the C library") {
  for (int step = 0; step <= 2000; ++step) {
    const double chord = step / 1000.0;
    REQUIRE(angle_of_chord(chord) == Approx(2 * std::asin(chord / 2)).epsilon(1e-14));
  }
}

TEST_CASE("an induced tree keeps the distances of its nodes, with at most a junction for each") {
  for (int seed = 0; seed < 50; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const TreeMetric tree = random_tree(random, 60, seed % 10);
    std::vector<Vertex> places{0};
    for (int node = 0; node < seed; ++node) places.push_back(random.below(tree.vertices()));
    const TreeMetric induced = tree.induced_by(places);
    REQUIRE(induced.vertices() < 2 * induced.size());
    for (Node a = 0; a <= seed; ++a) {
      for (Node b = 0; b <= seed; ++b) REQUIRE(induced(a, b) == Approx(tree.between(places[a], places[b])));
    }
  }
}

TEST_CASE("tree distances are those of walking to the common ancestor") {
  Random random(1);
  const TreeMetric tree = random_tree(random, 40, 25);
  for (Vertex from = 0; from < tree.vertices(); ++from) {
    for (Vertex to = 0; to < tree.vertices(); ++to) {
      double walked = 0;
      for (Vertex a = from, b = to; a != b;) {
        Vertex& later = a > b ? a : b;
        walked += tree.length_above(later);
        later = tree.parent(later);
      }
      REQUIRE(tree.between(from, to) == walked);
    }
  }
}

TEST_CASE("neighbours are the nearest other nodes in every metric") {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Instance instance(random_metric(random, random.between(0, 40)));
    const Neighbours neighbours(instance.metric, 5, Cancel());
    for (Node node = 0; node < instance.nodes(); ++node) {
      const auto gap = [&](Node to) {
        return std::min(instance.distance(node, to), instance.distance(to, node));
      };
      std::vector<double> all;
      for (Node other = 0; other < instance.nodes(); ++other) {
        if (other != node) all.push_back(gap(other));
      }
      std::ranges::sort(all);
      all.resize(neighbours.count());
      std::vector<double> listed;
      for (const Node other : neighbours.of(node)) listed.push_back(gap(other));
      REQUIRE(listed == all);
    }
  }
}

}  // namespace minlat::testing
