#include "engine/routing/search/regional/regions.hpp"

#include <deque>

#include "engine/routing/construction/greedy_dispatch.hpp"
#include "engine/routing/model/solution.hpp"
#include "engine/routing/search/regional/challenger.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace minlat::testing {
namespace {

using namespace search;

struct LongRoute {
  explicit LongRoute(int seed, bool is_plain = false)
      : random(seed),
        instance(is_plain ? Instance(random_points(random, 300, 10000))
                          : random_single_route_instance(random, 300)),
        neighbours(instance.metric, 5, Cancel()),
        start(instance, greedy_dispatch(instance, Cancel())),
        sums(instance, start.routes.front()) {}

  // Enough work for a population on even seeds, and for kicks alone on odd ones.
  PathTask::Result improved(std::span<const int> positions, bool ties_keep_order, int seed) const {
    PathTask task{sums.contracted(positions), seed % 2 == 0 ? 0.02 : 0.001, static_cast<std::uint64_t>(seed)};
    task.contracted.ties_keep_order = ties_keep_order;
    return task.run(instance, Cancel());
  }

  void check_gain(const Route& route, double gain) const {
    REQUIRE(is_complete(instance, {route}));
    REQUIRE(gain >= 0);
    REQUIRE(start.objective - objective_of(instance, {route}) ==
            Approx(gain / instance.speed).margin(1e-6 * start.objective));
  }

  Random random;
  Instance instance;
  Neighbours neighbours;
  Solution start;
  RouteSums sums;
};

}  // namespace

TEST_CASE("each patch of a region gains what it says, and those of overlapping regions combine to a route") {
  std::size_t with_several_paths = 0;
  std::size_t turned_down = 0;
  for (int seed = 0; seed < 30; ++seed) {
    LongRoute route(seed);
    const std::vector<std::uint8_t> searched(route.instance.nodes());
    std::vector<Region> regions = pick_regions(route.sums, route.neighbours, searched, 60, 100, route.random);
    std::vector<int> covered;
    for (const Region& region : regions) covered.insert(covered.end(), region.begin(), region.end());
    std::ranges::sort(covered);
    REQUIRE(std::ranges::adjacent_find(covered) == covered.end());
    REQUIRE(std::ssize(covered) == route.sums.size());

    regions.resize(2);
    for (Region& region : pick_regions(route.sums, route.neighbours, searched, 60, 2, route.random))
      regions.push_back(std::move(region));
    std::deque<PathTask::Result> results;
    std::vector<Offer> offers;
    for (const Region& region : regions)
      results.emplace_back(route.improved(region, true, seed)).patches.offer(region, offers);
    for (const Offer& offer : offers) {
      route.check_gain(route.sums.patched({&offer, 1}), offer.gain);
      with_several_paths += offer.paths.size() > 1 ? 1 : 0;
    }
    const std::vector<Offer> chosen = greedy_combination(offers, route.sums.size());
    REQUIRE(is_complete(route.instance, {route.sums.patched(chosen)}));
    turned_down += offers.size() - chosen.size();
  }
  CHECK(with_several_paths > 30);
  CHECK(turned_down > 30);
}

TEST_CASE("the dynamic program finds the best set of patches that do not overlap") {
  std::vector<int> positions(12);
  std::iota(positions.begin(), positions.end(), 0);
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    std::vector<Offer> offers(random.below(9));
    for (Offer& offer : offers) {
      const int first = random.below(10);
      offer = {{std::span(positions).subspan(first, random.between(2, 12 - first))},
               1.0 + random.below(9),
               positions};
    }
    // It is 0 if any of them overlap.
    const auto gain_of = [&](const std::vector<Offer>& some) {
      double gain = 0;
      for (const Offer& offer : some) gain += offer.gain;
      return greedy_combination(some, 12).size() == some.size() ? gain : 0;
    };
    double best = 0;
    for (unsigned subset = 0; subset < 1U << offers.size(); ++subset) {
      std::vector<Offer> some;
      for (std::size_t offer = 0; offer < offers.size(); ++offer) {
        if ((subset >> offer) % 2 == 1) some.push_back(offers[offer]);
      }
      best = std::max(best, gain_of(some));
    }
    REQUIRE(gain_of(best_combination(offers)) == best);
  }
}

TEST_CASE("a challenger is given up when its pace cannot close the gap") {
  LongRoute route(1);
  Challenger challenger{route.start};
  const Cancel cancel;
  const RunBatch<PathTask> run = in_turn<PathTask>(route.instance, cancel);
  CHECK(challenger.can_catch_up(0));
  while (!challenger.search.has_swept())
    challenger.search.step({route.instance, cancel, 1, {}}, route.neighbours, run, route.random,
                           challenger.solution);
  const auto reaches = [&](Work work, double objective) {
    challenger.work = work;
    challenger.solution.objective = objective;
    return challenger.can_catch_up(100);
  };
  CHECK(reaches(1, 130));
  CHECK(reaches(2, 120));
  CHECK(reaches(3, 120));
  CHECK_FALSE(reaches(4, 119));
}

TEST_CASE("the gains of windows at several offsets add up exactly, to more than those of the best offset") {
  int better = 0;
  for (int seed = 0; seed < 30; ++seed) {
    LongRoute route(seed);
    // A part that is turned round is priced as if it were as long both ways.
    if (!route.instance.is_symmetric()) continue;
    const auto gain_of = [&](std::vector<Offer> offers) {
      offers = best_combination(std::move(offers));
      double gain = 0;
      for (const Offer& offer : offers) gain += offer.gain;
      route.check_gain(route.sums.patched(offers), gain);
      return gain;
    };
    std::deque<std::vector<int>> positions;
    std::deque<PathTask::Result> results;
    std::vector<Offer> all;
    double best_offset = 0;
    for (int offset = 0; offset < 3; ++offset) {
      std::vector<Offer> offers;
      for (const Subpath window : cut_into_windows(route.sums, 1 + seed % 3, route.random)) {
        positions.push_back(coarse_positions(route.sums, window, route.neighbours, 40, route.random));
        results.emplace_back(route.improved(positions.back(), false, 1))
            .patches.offer(positions.back(), offers);
      }
      best_offset = std::max(best_offset, gain_of(offers));
      all.insert(all.end(), offers.begin(), offers.end());
    }
    REQUIRE(gain_of(all) >= best_offset * (1 - 1e-9));
    better += gain_of(all) > 1.01 * best_offset ? 1 : 0;
  }
  CHECK(better > 5);
}

}  // namespace minlat::testing
