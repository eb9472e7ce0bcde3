#include "tests/support/crews.hpp"

#include "engine/routing/bounds/certificate.hpp"
#include "engine/routing/bounds/crews/relaxation.hpp"
#include "engine/routing/bounds/exact/subset_dp.hpp"
#include "engine/routing/bounds/time_indexed/ascent.hpp"
#include "tests/engine/routing/bounds/hard_instances.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/catch.hpp"

namespace minlat::bounds {
namespace {

using namespace testing;

// Calls `check` on seeded instances whose best plan leaves out only what is out of reach.
void for_bounded_instances(int seeds, const auto& check) {
  int bounded = 0;
  for (int seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_crew_instance(random, 1 + seed % 6);
    const Solution optimum = brute_force_for_crews(instance);
    const Reach reach(instance, never);
    REQUIRE(reach.shortfall <= optimum.shortfall);
    if (reach.shortfall != optimum.shortfall) continue;
    ++bounded;
    check(random, instance, reach, optimum);
  }
  REQUIRE(bounded > seeds / 2);
}

TEST_CASE("the subset DP finds the best plan under any limits, also where it must leave out stops") {
  int incomplete = 0;
  for (int seed = 0; seed < 4000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_crew_instance(random, seed % 8);
    const Solution optimum = brute_force_for_crews(instance);
    REQUIRE(is_plan(instance, optimum.routes));
    REQUIRE(objective_of(instance, optimum.routes) == Approx(optimum.objective).epsilon(1e-12).margin(1e-9));
    const Finding finding = solve_by_subsets(instance, never);
    REQUIRE(is_plan(instance, finding.solution.routes));
    REQUIRE(finding.solution.shortfall == optimum.shortfall);
    REQUIRE(finding.bound == Approx(optimum.objective).epsilon(1e-12).margin(1e-9));
    incomplete += optimum.shortfall ? 1 : 0;
  }
  CHECK(incomplete > 500);
  CHECK(incomplete < 2500);
}

TEST_CASE("the reach and the relaxation never pass the best plan") {
  for_bounded_instances(
      6000, [](Random&, const Instance& instance, const Reach& reach, const Solution& optimum) {
        REQUIRE(reach_bound(instance, reach) <= optimum.objective);
        const Relaxation relaxation(instance, reach);
        REQUIRE(single_depot_features.cover(relaxation.plain()));
        REQUIRE(relaxation.lift(brute_force(relaxation.plain()).objective) <= optimum.objective);
        REQUIRE(is_complete(relaxation.plain(), relaxation.project(optimum.routes).routes));
      });
}

TEST_CASE("among many crews, the reach of a stop is that of the crew that can complete it first") {
  constexpr Node stops = 300;
  constexpr Node bases = 40;
  for (int seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Instance instance(seed % 3 == 0 ? Metric(random_tree(random, stops + bases))
                                    : random_points(random, stops + bases, 300,
                                                    seed % 3 == 1 ? Rounding::up : Rounding::exact));
    instance.more_bases = bases;
    instance.speed = 0.5 + 2 * random.fraction();
    instance.skill.assign(instance.nodes(), no_skill);
    for (Node stop = 1; stop <= stops; stop += 2) instance.skill[stop] = random.below(4);
    instance.crews.clear();
    for (Node base = stops + 1; base <= stops + bases; ++base) {
      instance.weight[base] = 0;
      const double available = random.below(30);
      instance.crews.push_back({.starts = {base},
                                .available = available,
                                .until = available + random.between(20, 200),
                                .skills = {random.below(4)}});
    }
    instance.validate();
    const Reach reach(instance, never);
    for (Node stop = 1; stop <= stops; ++stop) {
      double first = no_limit;
      for (const Crew& crew : instance.crews) {
        if (!Journey(instance, crew, crew.starts.front()).obstacle_to(stop))
          first = std::min(first, instance.completion(crew.starts.front(), crew.available, stop));
      }
      REQUIRE(reach.completion[stop] == Approx(first));
    }
  }
}

TEST_CASE("the relaxation of many stops, which moves the starts to the origin, never passes a plan") {
  for (int seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Node stops = most_nodes_for_start_row;
    Instance instance(random_points(random, stops + 2, 300, static_cast<Rounding>(seed % 4)));
    instance.more_bases = 2;
    instance.weight[stops + 1] = instance.weight[stops + 2] = 0;
    instance.closed = seed % 3 == 0;
    instance.crews = {Crew{.starts = {stops + 1}, .available = 40.0 * seed},
                      Crew{.starts = {stops + 2}, .available = 300}};
    const Route all = random_route(random, stops);
    const Routes routes{{all.begin(), all.begin() + stops / 3}, {all.begin() + stops / 3, all.end()}};
    const Relaxation relaxation(instance, Reach(instance, never));
    REQUIRE(std::holds_alternative<PointMetric>(relaxation.plain().metric));
    const double lifted = relaxation.lift(relaxation.project(routes).objective);
    CHECK(lifted <= objective_of(instance, routes));
    CHECK(lifted > 0.99 * objective_of(instance, routes));
  }
}

TEST_CASE("the time-indexed ascent never passes the best plan under any limits") {
  using namespace time_indexed;
  double avoidable = 0, proven_part = 0;
  for_bounded_instances(5000,
                        [&](Random& random, const Instance& instance, const Reach&, const Solution& optimum) {
                          if (instance.latency_weight == 0 || instance.stops() < 2) return;
                          const Legs legs(instance, never);
                          const Scale scale(instance, legs, optimum);
                          if (!scale.is_usable() || scale.horizon - legs.start > 1000 * scale.leg) return;
                          const bool is_thorough = random.chance(0.15);
                          Ascent ascent(legs, scale);
                          while (ascent.level() < (is_thorough ? 8 : 1))
                            ascent.iterate(legs, scale, 1, random, never);
                          const Proven proven = prove(instance, legs, ascent.candidate(), infinity, never);
                          const double checked = check(instance, proven.proof).value_or(0);
                          REQUIRE(checked <= optimum.objective);
                          REQUIRE(proven.bound <= checked);
                          if (!is_thorough || legs.end_price > 0 || optimum.objective == 0) return;
                          avoidable += 1 - legs.unavoidable / optimum.objective;
                          proven_part += (proven.bound - legs.unavoidable) / optimum.objective;
                        });
  CHECK(proven_part > 0.5 * avoidable);
}

TEST_CASE("any time-indexed proof that the checker accepts holds under any limits") {
  using namespace time_indexed;
  int accepted = 0;
  for_bounded_instances(6000, [&](Random& random, const Instance& instance, const Reach&,
                                  const Solution& optimum) {
    const Legs legs(instance, never);
    Proof proof{std::ldexp(1.0, random.between(-2, 2)), std::vector<double>(legs.nodes()), {}};
    for (Node stop = 1; stop < legs.nodes(); ++stop) {
      if (legs.entry[stop] >= proof.tick)
        proof.multipliers[stop] = std::min(legs.ceiling[stop], legs.weight[stop] * 80 * random.fraction());
      for (Node other = 1; other < legs.nodes(); ++other) {
        if (other != stop && random.chance(0.6)) proof.ng_sets.insert(proof.ng_sets.end(), {stop, other});
      }
    }
    const std::optional<double> bound = check(instance, proof);
    accepted += bound ? 1 : 0;
    REQUIRE(bound.value_or(0) <= optimum.objective);
  });
  CHECK(accepted > 3000);
}

TEST_CASE("a bound does not vouch for a plan that leaves out a stop within reach") {
  Instance instance(PointMetric{{0, 3, -3}, {0, 0, 0}, {}});
  instance.crews.front().until = 4;
  const std::optional<Shortfall> one_stop = Solution(instance, {{1}}).shortfall;
  CHECK(check_bound(instance, {BoundMethod::reach, {}}, 6).holds);
  CHECK_FALSE(check_bound(instance, {BoundMethod::reach, {}}, 3, one_stop).holds);
  CHECK(check_bound(instance, {BoundMethod::subsets, {}}, 3, one_stop).holds);
}

}  // namespace
}  // namespace minlat::bounds
