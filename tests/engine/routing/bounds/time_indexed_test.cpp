#include <numeric>

#include "engine/routing/bounds/time_indexed/ascent.hpp"
#include "tests/engine/routing/bounds/hard_instances.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/catch.hpp"

namespace minlat::bounds::time_indexed {
namespace {

Instance dated_instance(Random& random, Node stops) {
  Instance instance = testing::awkward_instance(random, stops);
  if (instance.latency_weight == 0) instance.latency_weight = 0.25;
  if (stops <= 4 && random.chance(0.2)) instance.set_repairmen(stops + 1);
  const double day = random.chance(0.5) ? 30 : 300;
  const double dawn = random.chance(0.1) ? 1e6 : 0;
  for (Node stop = 1; stop <= stops && random.chance(0.9); ++stop) {
    instance.release[stop] =
        dawn + (instance.speed == 1 ? std::floor(day * random.fraction()) : day * random.fraction());
  }
  return instance;
}

// Any proof that the checker accepts: no two stops with multipliers are less than a tick apart.
Proof arbitrary_proof(Random& random, const Legs& legs) {
  Proof proof{std::ldexp(1.0, random.between(-2, 3)), Vector(legs.nodes()), {}};
  for (Node stop = 1; stop < legs.nodes(); ++stop) {
    const bool is_apart = legs.entry[stop] >= proof.tick;
    if (is_apart && random.chance(0.9)) proof.multipliers[stop] = legs.weight[stop] * 150 * random.fraction();
    for (Node other = 1; other < legs.nodes(); ++other) {
      if (other != stop && random.chance(0.3)) proof.ng_sets.insert(proof.ng_sets.end(), {stop, other});
    }
  }
  return proof;
}

// Two crews and three stops on a line, at 2, 4 and -3.
Instance three_dated_stops() {
  PointMetric line;
  line.x = {0, 2, 4, -3};
  line.y = {0, 0, 0, 0};
  Instance instance(line);
  instance.release = {0, 5, 5, 5};
  instance.set_repairmen(2);
  return instance;
}

TEST_CASE("the time-indexed ascent never passes the optimum, and the checker confirms it") {
  const Cancel cancel;
  double avoidable = 0, proven_part = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = dated_instance(random, 2 + seed % 5);
    const Solution optimum = testing::brute_force(instance);
    const Solution guide =
        seed % 3 == 0 ? Solution(instance, {testing::random_route(random, instance.stops())}) : optimum;
    const Legs legs(instance, cancel);
    const Scale scale(instance, legs, guide);
    // Long idle spells make for many ticks, and are left to the arbitrary proofs.
    if (!scale.is_usable() || scale.horizon - legs.start > 1000 * scale.leg) continue;
    Ascent ascent(legs, scale);
    while (ascent.level() < (seed % 7 == 0 ? 8 : 1)) ascent.iterate(legs, scale, 1, random, cancel);
    const Proven proven = prove(instance, legs, ascent.candidate(), infinity, cancel);
    const double checked = check(instance, proven.proof).value_or(-1);
    REQUIRE(checked <= optimum.objective);
    REQUIRE(proven.bound <= checked);
    // The end of a route is bounded weakly, because stops without weight are skipped.
    if (seed % 7 != 0 || legs.end_price > 0) continue;
    avoidable += 1 - legs.unavoidable / optimum.objective;
    proven_part += (proven.bound - legs.unavoidable) / optimum.objective;
  }
  CHECK(proven_part > 0.8 * avoidable);
}

TEST_CASE("the time-indexed checker equals the solver, and any proof holds") {
  const Cancel cancel;
  for (int seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool is_small = seed % 20 != 0;
    const Instance instance = dated_instance(random, is_small ? 2 + seed % 5 : 9);
    const Legs legs(instance, cancel);
    Proof proof = arbitrary_proof(random, legs);
    if (legs.start < 1e6 && std::ranges::max(legs.earliest) > 1e6) proof.multipliers.assign(legs.nodes(), 0);
    Network network(legs, legs.teams.front(), proof);
    const double value = std::accumulate(proof.multipliers.begin(), proof.multipliers.end(),
                                         legs.unavoidable + network.solve(cancel));
    const double checked = check(instance, proof).value_or(-1);
    REQUIRE(checked >= safe_bound(instance, value - 1e-9 * (legs.magnitude + network.magnitude() + value)));
    REQUIRE(checked <= safe_bound(instance, value * (1 + 1e-14)));
    if (is_small) REQUIRE(checked <= testing::brute_force(instance).objective);
  }
}

TEST_CASE("a time-indexed proof sees that two crews cannot be at three stops") {
  const Instance instance = three_dated_stops();
  CHECK(check(instance, {1, {0, 0, 0, 0}, {}}).value_or(0) == Approx(15));
  CHECK(check(instance, {1, {0, 2, 2, 2}, {}}).value_or(0) == Approx(17));
  CHECK(testing::brute_force(instance).objective == 17);
  // These multipliers pay for going back and forth between the first two, until ng-sets forbid that.
  const Vector high{0, 5, 5, 6};
  CHECK(check(instance, {1, high, {1, 2, 2, 1}}).value_or(0) == Approx(15));
  CHECK(check(instance, {1, high, {}}).value_or(0) == Approx(13));
}

TEST_CASE("a malformed time-indexed proof is refused") {
  Instance instance = three_dated_stops();
  const Vector fair{0, 2, 2, 2};
  const double nan = std::numeric_limits<double>::quiet_NaN();
  for (const double tick : {0.0, -1.0, nan, infinity, 1e-300, 2.5}) CHECK(!check(instance, {tick, fair, {}}));
  for (const double multiplier : {-1.0, nan, infinity, 1e300, most_ticks})
    CHECK(!check(instance, {1, {0, 2, multiplier, 2}, {}}));
  CHECK(!check(instance, {1, {1, 2, 2, 2}, {}}));
  CHECK(!check(instance, {1, {0, 2, 2}, {}}));
  CHECK(!check(instance, {}));
  for (const std::vector<int>& pairs : {std::vector{1}, {1, 1}, {0, 1}, {1, 4}, {-1, 2}})
    CHECK(!check(instance, {1, fair, pairs}));
  instance.weight[2] = 0;
  CHECK(!check(instance, {1, fair, {}}));
  CHECK(check(instance, {1, {0, 2, 0, 2}, {}}));
}

TEST_CASE("the time-indexed checker refuses what would exhaust it") {
  Random random(1);
  const Instance instance(testing::random_points(random, 20, 10'000));
  Proof proof{1, Vector(21, 1), {}};
  proof.multipliers[origin] = 0;
  for (Node other = 2; other < 2 + largest_ng_set; ++other)
    proof.ng_sets.insert(proof.ng_sets.end(), {1, other});
  CHECK(check(instance, proof));
  proof.ng_sets.insert(proof.ng_sets.end(), {1, 20});
  CHECK(!check(instance, proof));

  proof.ng_sets.clear();
  std::fill(proof.multipliers.begin() + 1, proof.multipliers.end(), 0.9 * most_ticks);
  CHECK(!check(instance, proof));
  CHECK(!check(Instance(testing::random_points(random, most_stops + 1)), {1, Vector(most_stops + 2), {}}));
}

TEST_CASE("a time-indexed proof is as fine as its checking allows") {
  const Cancel cancel;
  Instance instance = three_dated_stops();
  const Proof candidate{1, {0, 2, 2, 2}, {}};
  CHECK(prove(instance, Legs(instance, cancel), candidate, infinity, cancel).proof.tick == 1);  // whole times
  instance.speed = 0.9;
  const Legs legs(instance, cancel);
  CHECK(prove(instance, legs, candidate, infinity, cancel).proof.tick == 1 / proof_refinement);
  CHECK(prove(instance, legs, candidate, 0, cancel).proof.tick == 1);
}

TEST_CASE("the portable exp and log agree with the library's") {
  for (int step = -80; step <= 80; ++step) {
    const double x = 0.37 * step;
    CHECK(portable_exp(x) == Approx(std::exp(x)).epsilon(1e-10));
    CHECK(portable_log(std::exp(10 * x)) == Approx(10 * x).epsilon(0).margin(1e-10));
  }
}

}  // namespace
}  // namespace minlat::bounds::time_indexed
