#include <numeric>
#include <set>

#include "engine/ptas/oracles/heuristic/cluster_tour.hpp"
#include "engine/ptas/reduction/recombination.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace minlat::testing {
namespace {

// Whether each step of `route` is one that some parent takes after serving the same stops.
bool follows_parents(const Route& route, const Routes& parents) {
  for (auto end = route.begin(); end != route.end(); ++end) {
    const auto takes_step = [&](const Route& parent) {
      return parent[end - route.begin()] == *end && std::is_permutation(route.begin(), end, parent.begin());
    };
    if (std::ranges::none_of(parents, takes_step)) return false;
  }
  return true;
}

}  // namespace

TEST_CASE("recombination finds the best route that follows its parents") {
  int gains = 0;
  for (int seed = 0; seed < 150; ++seed) {
    INFO(seed);
    Random random(seed);
    const Instance instance = random_single_route_instance(random, 1 + seed % 6);
    Routes parents(random.between(1, 30));
    double best_parent = HUGE_VAL;
    for (Route& parent : parents) {
      parent = random_route(random, instance.stops());
      best_parent = std::min(best_parent, objective_of(instance, {parent}));
    }
    Route route(instance.stops());
    std::iota(route.begin(), route.end(), 1);
    double best = HUGE_VAL;
    do {
      if (follows_parents(route, parents)) best = std::min(best, objective_of(instance, {route}));
    } while (std::ranges::next_permutation(route).found);
    const Solution child = recombine_routes(instance, parents);
    REQUIRE(is_complete(instance, child.routes));
    REQUIRE(child.objective == Approx(best));
    gains += child.objective < best_parent ? 1 : 0;
  }
  CHECK(gains > 10);
}

TEST_CASE("a tour on clusters is back in time, and serves all if it can") {
  for (int seed = 0; seed < 60; ++seed) {
    INFO(seed);
    Random random(seed);
    const Instance instance = random_single_route_instance(random, random.between(1, 40));
    const double length = seed % 4 == 0 ? 1e9 : random.between(0, 300);
    Work work = 0;
    const Route tour = cluster_tour(instance, length, random, Cancel(), work);
    double clock = 0;
    Node at = origin;
    for (const Node stop : tour) clock = instance.completion(std::exchange(at, stop), clock, stop);
    REQUIRE(clock + instance.travel_time(at, origin) <= length);
    REQUIRE(std::set(tour.begin(), tour.end()).size() == tour.size());
    if (length == 1e9) REQUIRE(is_complete(instance, {tour}));
  }
}

TEST_CASE("a tour on clusters passes by small ones for a heavy one far away") {
  Instance instance(PointMetric{{0, -1, -2, -3, 100}, {0, 0, 0, 0, 0}, {}});
  instance.weight[4] = 50;
  Random random(1);
  Work work = 0;
  CHECK(cluster_tour(instance, 200, random, Cancel(), work) == Route{4});
}

}  // namespace minlat::testing
