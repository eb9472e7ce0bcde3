
#include "engine/routing/model/solution.hpp"
#include "engine/routing/search/fleet/anneal.hpp"
#include "engine/routing/search/fleet/division.hpp"
#include "engine/routing/search/fleet/recombine.hpp"
#include "engine/routing/search/fleet/ruin_recreate.hpp"
#include "engine/routing/search/fleet/splicer.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

using namespace minlat;
using namespace minlat::fleet;

namespace {

Approx near(double value) { return Approx(value).margin(1e-6); }

// Release dates, where there are any, are spread so that there is waiting all along the routes.
Instance mixture(Random& random, Node stops, int most_repairmen) {
  Instance instance = testing::random_instance(random, stops);
  instance.set_repairmen(random.between(1, most_repairmen));
  for (double& release : instance.release) release *= stops / 5.0;
  return instance;
}

Routes random_routes(Random& random, const Instance& instance) {
  Routes routes(instance.repairmen());
  for (const Node stop : testing::random_route(random, instance.stops())) {
    routes[random.below(1 + random.below(instance.repairmen()))].push_back(stop);
  }
  return routes;
}

Legs cut_legs(const Instance& instance, const Cell& cell, int count, Random& random) {
  Legs legs(cell.shifts.size());
  for (int shift = 0; shift < std::ssize(legs); ++shift) legs[shift] = legs_of(instance, cell, shift);
  choose_cuts(instance, cell, count, {random.fraction(), random.chance(0.5)}, random, legs);
  return legs;
}

}  // namespace

TEST_CASE("a block costs what its stops do, at any arrival and however it was joined") {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Instance instance = mixture(random, 12, 1);
    const Route route = testing::random_route(random, 12);
    const int seam = random.between(1, 11);
    std::array<Block, 2> halves;
    for (int at = 0; at < 12; ++at) {
      const double travel = at == 0 || at == seam ? 0 : instance.travel_time(route[at - 1], route[at]);
      halves[at < seam ? 0 : 1].append(instance, travel, route[at]);
    }
    halves[0].append(instance.travel_time(route[seam - 1], route[seam]), halves[1]);

    const double arrival = random.below(200);
    double clock = arrival;
    double latency = 0;
    for (int at = 0; at < 12; ++at) {
      clock = instance.completion(route[std::max(at - 1, 0)], clock, route[at]);
      latency += instance.latency_weight * instance.weight[route[at]] * clock;
    }
    REQUIRE(halves[0].cost(arrival) == near(latency));
    REQUIRE(halves[0].departure(arrival) == near(clock));
  }
}

TEST_CASE("a splice changes the objective by its price, which its bound never passes") {
  int spliced = 0;
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    Instance instance = mixture(random, 30, 4);
    // Only a region that holds every route sees the whole length term.
    const bool is_whole = random.chance(0.4);
    if (!is_whole) instance.length_weight = 0;
    Cell cell = cell_of(instance, random_routes(random, instance), instance.length_weight);
    const Subproblem region(instance, cell, cut_legs(instance, cell, is_whole ? 100 : 14, random));
    Arrangement arrangement(region);
    const Nearby nearby(arrangement, 0);
    const double outside = objective_of(instance, cell.routes()) - arrangement.objective();
    Splicer splicer(arrangement);
    splicer.refresh();
    for (int trial = 0; trial < 40; ++trial) {
      const Splice splice = propose(arrangement, nearby, random.below(region.ids()), random);
      if (splice.count == 0) continue;
      const double before = arrangement.cost();
      const double bound = splicer.bound(splice);
      const double price = splicer.price(splice, infinity);
      REQUIRE((region.has_waits() ? bound <= price + 1e-6 : bound == price));
      REQUIRE(splicer.price(splice, price + 0.01) == near(price));
      splicer.apply(splice);
      REQUIRE(arrangement.cost() - before == near(price));
      region.write(arrangement.sequences(), cell);
      REQUIRE(is_complete(instance, cell.routes()));
      REQUIRE(objective_of(instance, cell.routes()) == near(outside + arrangement.objective()));
      ++spliced;
    }
  }
  CHECK(spliced > 5000);
}

TEST_CASE("the cheapest insertion is the best of trying every place") {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    // Where a detour can save time, the length term is only estimated.
    Instance instance = mixture(random, 20, 3);
    if (!std::holds_alternative<TreeMetric>(instance.metric)) instance.length_weight = 0;
    const Cell cell = cell_of(instance, random_routes(random, instance), instance.length_weight);
    const Subproblem region(instance, cell, cut_legs(instance, cell, 100, random));
    Arrangement arrangement(region);
    const int piece = random.below(region.movable());
    const TrackPosition old = arrangement.place_of(piece);
    arrangement.edit(old.track).erase(arrangement.edit(old.track).begin() + old.position);
    arrangement.retime(old.track, old.position);

    double least = infinity;
    for (int track = 0; track < arrangement.tracks(); ++track) {
      for (int position = 1; position < std::ssize(arrangement.track(track)); ++position) {
        Arrangement tried = arrangement;
        tried.edit(track).insert(tried.edit(track).begin() + position, {piece});
        tried.retime(track, position);
        least = std::min(least, tried.cost() - arrangement.cost());
      }
    }
    REQUIRE(cheapest_insertion(arrangement, piece, {}, 0, random).cost == near(least));
  }
}

TEST_CASE("a cell of a division gains what the routes gain, and all cells fit together again") {
  const Cancel cancel;
  int gains = 0;
  int areas = 0;
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Instance instance = mixture(random, 120, 12);
    instance.length_weight = 0;
    const Routes routes = random_routes(random, instance);
    Division division(instance, routes, random.between(1, 9), random, cancel);
    const double before = objective_of(instance, routes);
    REQUIRE(objective_of(instance, division.routes()) == near(before));
    for (int index = 0; index < division.size(); ++index) {
      Cell cell = division.cell(index);
      anneal(instance, cell, {1, -10, -10, 2e-4, true}, random, cancel);
      const double gain = steering_cost(instance, division.cell(index)) - steering_cost(instance, cell);
      division.update(index, cell);
      REQUIRE(is_complete(instance, division.routes()));
      if (index > 0 || gain <= 0) continue;
      REQUIRE(objective_of(instance, division.routes()) == near(before - gain));
      ++gains;
      areas += cell.area.empty() ? 0 : 1;
    }
  }
  CHECK(gains - areas > 10);
  CHECK(areas > 10);
}

TEST_CASE("children visit every stop once, and a solution crossed with itself stays as it is") {
  const Cancel cancel;
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    Instance instance = mixture(random, random.between(1, 25), 5);
    instance.set_repairmen(instance.repairmen() + 1);
    const Routes one = random_routes(random, instance);
    const Routes another = random_routes(random, instance);
    REQUIRE(is_complete(instance, stitch_routes(instance, one, another, random)));
    REQUIRE(is_complete(instance, exchange_routes(instance, one, another, random, cancel)));
    REQUIRE(dissimilarity(instance, one, exchange_routes(instance, one, one, random, cancel)) == 0);
  }
}
