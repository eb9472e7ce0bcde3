#include <ClpSimplex.hpp>
#include <numeric>

#include "partition/solve.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

using namespace minlat;

namespace {

// The least t such that some distribution over all orders keeps each stop's expected time within t times
// its distance.
double ratio_over_all_orders(const Instance& instance) {
  const int stops = instance.stops();
  std::vector<int> rows(stops + 1);
  std::iota(rows.begin(), rows.end(), 0);
  ClpSimplex program;
  program.setLogLevel(0);
  program.resize(stops + 1, 0);
  program.setRowBounds(0, 1, 1);
  std::vector<double> entries(stops + 1);
  for (Node stop = 1; stop <= stops; ++stop) {
    entries[stop] = -instance.travel_time(origin, stop);
    program.setRowBounds(stop, -COIN_DBL_MAX, entries[stop] < 0 ? 0 : COIN_DBL_MAX);
  }
  program.addColumn(stops + 1, rows.data(), entries.data(), 0, COIN_DBL_MAX, 1);
  Route order(rows.begin() + 1, rows.end());
  do {
    Node at = origin;
    entries[origin] = 0;
    for (const Node stop : order) {
      entries[stop] = instance.completion(at, entries[at], stop);
      at = stop;
    }
    entries[origin] = 1;
    program.addColumn(stops + 1, rows.data(), entries.data());
  } while (std::ranges::next_permutation(order).found);
  program.primal();
  REQUIRE(program.isProvenOptimal());
  return program.objectiveValue();
}

}  // namespace

TEST_CASE("column generation meets the linear program over all orders, and no bound passes it") {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Instance instance = testing::random_instance(random, random.between(1, 6));
    instance.set_repairmen(1);
    instance.closed = false;
    instance.latency_weight = 1;
    instance.length_weight = 0;
    if (!search_ratio::has_hiding_place(instance)) continue;
    const double ratio = ratio_over_all_orders(instance);
    INFO("seed " << seed);
    Options options;
    options.epsilon = 0;
    options.width = 4;
    options.threads = 1;
    const auto check_bound = [&](const Progress& now) { REQUIRE(now.lower_bound <= ratio * (1 + 1e-7)); };
    const SearchRatioResult result = solve_search_ratio(instance, options, {check_bound});
    CHECK(result.status == Status::optimal);
    CHECK(result.solution.ratio == Approx(ratio).epsilon(1e-6));
  }
}
