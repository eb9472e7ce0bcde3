#include "engine/routing/construction/first_routes.hpp"

#include "engine/routing/construction/greedy_dispatch.hpp"
#include "engine/routing/model/solution.hpp"
#include "engine/routing/model/spatial_order.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace minlat::testing {

TEST_CASE("first routes are complete for any instance") {
  for (int seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const Instance instance = random_instance(random, random.between(0, 30));
    REQUIRE(is_complete(instance, first_routes(instance)));
  }
}

TEST_CASE("the spatial order of a square grid steps from neighbour to neighbour") {
  PointMetric grid;
  for (int cell = 0; cell < 256; ++cell) {
    grid.x.push_back(cell % 16);
    grid.y.push_back(cell >> 4);
  }
  const std::vector<Node> order = spatial_order(grid);
  for (std::size_t step = 1; step < order.size(); ++step) REQUIRE(grid(order[step - 1], order[step]) == 1);
}

TEST_CASE("greedy dispatch gives the first free repairman the stop with the least time per weight") {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    Instance instance = random_instance(random, random.between(1, 80));
    for (Node stop = 1; stop < instance.nodes(); ++stop) instance.weight[stop] += 1;
    const Routes routes = greedy_dispatch(instance, Cancel());
    REQUIRE(is_complete(instance, routes));
    std::vector<double> clocks(routes.size());
    std::vector<std::size_t> served(routes.size());
    Route waiting = random_route(random, instance.stops());
    while (!waiting.empty()) {
      const auto crew = std::ranges::min_element(clocks) - clocks.begin();
      const Node from = served[crew] == 0 ? origin : routes[crew][served[crew] - 1];
      const auto delay = [&](Node stop) {
        return (instance.completion(from, clocks[crew], stop) - clocks[crew]) / instance.weight[stop];
      };
      const Node taken = routes[crew].at(served[crew]++);
      REQUIRE(delay(taken) == Approx(delay(std::ranges::min(waiting, {}, delay))).margin(1e-9));
      clocks[crew] = instance.completion(from, clocks[crew], taken);
      std::erase(waiting, taken);
    }
  }
}

}  // namespace minlat::testing
