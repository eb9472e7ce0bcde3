#include "engine/routing/construction/beam_search.hpp"

#include "engine/routing/construction/greedy_dispatch.hpp"
#include "engine/routing/construction/waiting_stops.hpp"
#include "engine/routing/model/solution.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace minlat::testing {

TEST_CASE("the nearest waiting stops are those that a scan finds") {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Node stops = random.between(1, 150);
    const Instance instance(seed % 2 == 0 ? Metric(random_points(random, stops))
                                          : Metric(random_matrix(random, stops, false)));
    search::WaitingStops waiting(instance);
    for (int taken = 0; taken < stops; ++taken) {
      const int slot = random.below(waiting.slots());
      std::vector<double> scanned;
      for (int other = 0; other < waiting.slots(); ++other) {
        if (other != slot && waiting.is_waiting(other))
          scanned.push_back(instance.distance(waiting.node_in(slot), waiting.node_in(other)));
      }
      std::ranges::sort(scanned);
      std::vector<search::WaitingStops::Near> found;
      waiting.find_nearest(slot, 5, found);
      REQUIRE(found.size() == std::min<std::size_t>(5, scanned.size()));
      for (std::size_t rank = 0; rank < found.size(); ++rank)
        REQUIRE(waiting.distance(slot, found[rank].slot) == scanned[rank]);
      if (waiting.is_waiting(slot)) waiting.take(slot);
    }
  }
}

TEST_CASE("a beam search visits every stop once") {
  for (int seed = 0; seed < 120; ++seed) {
    INFO(seed);
    Random random(seed);
    const Instance instance = random_single_route_instance(random, random.between(0, 300));
    REQUIRE(is_complete(instance, {beam_search(instance, random.between(1, 64), Cancel())}));
  }
  Random random(1);
  for (const int side : {1, 2, 30}) {
    const Instance crowd(random_points(random, 3000, side));
    REQUIRE(is_complete(crowd, {beam_search(crowd, 16, Cancel())}));
  }
}

TEST_CASE("a beam search beats greedy dispatch clearly") {
  Random random(2);
  Instance instance(random_points(random, 8000, 100000));
  if (GENERATE(false, true)) {
    for (Node stop = 1; stop < instance.nodes(); ++stop) instance.weight[stop] = random.between(1, 5);
  }
  CHECK(objective_of(instance, {beam_search(instance, 32, Cancel())}) <
        0.95 * objective_of(instance, greedy_dispatch(instance, Cancel())));
}

}  // namespace minlat::testing
