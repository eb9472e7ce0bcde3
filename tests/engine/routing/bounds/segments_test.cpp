
#include "engine/routing/bounds/certificate.hpp"
#include "engine/routing/bounds/exact/subset_dp.hpp"
#include "engine/routing/bounds/segments/ascent.hpp"
#include "engine/routing/bounds/segments/objective.hpp"
#include "engine/routing/bounds/segments/pricing.hpp"
#include "engine/routing/bounds/simple_bound.hpp"
#include "tests/engine/routing/bounds/hard_instances.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/catch.hpp"

namespace minlat::bounds::segments {
namespace {

using namespace testing;

// Then the objective is the waiting time, so nothing hides an excess of the relaxation.
Instance waiting_alone(Instance instance) {
  instance.closed = false;
  instance.latency_weight = 1;
  instance.length_weight = 0;
  std::ranges::fill(instance.release, 0);
  return instance;
}

Solution nearest_neighbour_routes(const Instance& instance) {
  Routes routes(routes_of(instance));
  std::vector<Node> waiting(instance.stops());
  std::iota(waiting.begin(), waiting.end(), 1);
  for (std::size_t turn = 0; !waiting.empty(); ++turn) {
    Route& route = routes[turn % routes.size()];
    const Node from = route.empty() ? origin : route.back();
    const auto next =
        std::ranges::min_element(waiting, {}, [&](Node stop) { return instance.distance(from, stop); });
    route.push_back(*next);
    waiting.erase(next);
  }
  return {instance, routes};
}

struct Rounds {
  int count = 0;
  int lanes = 1;
  double memory = 1e9;
};

// Regions may be as small as a block here, so that small instances have borders and halos too.
Ascent ascend(const Instance& instance, const Routes& routes, Rounds rounds) {
  const BallTree tree(instance, never);
  Ascent ascent;
  ascent.open(instance, routes, in_turn<StartTask>(instance, tree, never));
  for (int round = 0; round < rounds.count && !ascent.has_stalled(); ++round) {
    // The number of regions may change from round to round, as it does when a run is resumed.
    ascent.step(instance,
                Ascent::count_regions(instance, rounds.lanes + (round % 4 == 2 ? 1 : 0),
                                      {.least = 1, .least_per_region = 0}),
                rounds.memory, in_turn<DealTask>(tree, never), in_turn<RegionTask>(instance, tree, never));
  }
  return ascent;
}

// What the checker gets from the ascent's proof.
double checked_waiting(const Instance& instance, const Ascent& ascent) {
  return ascent.waiting() > 0 ? proven_waiting(instance, ascent.proof()).value_or(-1) : 0;
}

// Multipliers that no ascent would find: large, of any sign, and on sets that are scattered.
void scramble(const BallTree& tree, Random& random, Tables& tables, Totals& totals) {
  const int size = 1 << random.between(1, 11);
  for (std::int32_t& potential : tables.potentials) potential += random.between(-size, size);
  for (double& price : totals.prices) price *= 0.5 + random.fraction();
  for (int cut = random.below(6); cut > 0; --cut) {
    const bool has_origin = random.chance(0.3);
    std::vector<Member> members;
    for (Place place = 0; place < tree.places(); ++place) {
      if (place == tree.place_of_origin() ? !has_origin : random.chance(0.5)) continue;
      const bool is_anchor =
          has_origin ? place == tree.place_of_origin() : members.empty() || random.chance(0.3);
      members.push_back(member(place, is_anchor));
    }
    if (members.empty()) continue;
    tables.cuts.add(members);
    for (std::int32_t& multiplier : row_of(tables.cuts.multipliers, tables.cuts.size() - 1))
      multiplier = random.chance(0.3) ? 0 : random.below(size);
  }
}

// The inputs of a random number of regions, which are `common` but for their deliveries.
std::vector<RegionInput> dealt(const Instance& instance, const BallTree& tree, const RegionInput& common,
                               const std::vector<Shard>& shards, Random& random) {
  std::vector<std::int32_t> peaks(count_tiles(instance), std::numeric_limits<std::int32_t>::min());
  for (const Shard& shard : shards) {
    for (const auto [tile, peak] : peaks_of(tree, common.grid, shard))
      peaks[tile] = std::max(peaks[tile], peak);
  }
  const int regions = 1 + random.below(std::min(tree.blocks(), 6));
  const std::uint64_t seed = random.next();
  std::vector<RegionInput> inputs(regions, common);
  for (const Shard& shard : shards) {
    for (const auto& each :
         DealTask{Parcel(shard), common.grid, peaks, regions, seed}.run(tree, never).consignments)
      inputs[each.region].deliveries.push_back(each.delivery);
  }
  return inputs;
}

// What the region would leave behind if it changed no multiplier.
Shard unchanged_shard(const Region& region) {
  Shard shard{region.own_blocks, {}};
  for (Place place = 0; place < region.places(); ++place) {
    if (region.own[place] != 0) append_rows(shard.tables, region.tables, region.grid, place, 1);
  }
  for (std::size_t cut = 0; cut < region.tables.cuts.size(); ++cut)
    region.copy_own_part(region.tables.cuts, cut, shard.tables.cuts);
  return shard;
}

TEST_CASE("the segment relaxation never passes the optimum, and its checker confirms it", "[long]") {
  std::vector<double> shares;
  for (int seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = waiting_alone(awkward_instance(random, 1 + seed % 7));
    if (!Ascent::supports(instance)) continue;
    const Solution optimum = brute_force(instance);
    const Routes start = seed % 2 == 0 ? optimum.routes : Routes{random_route(random, instance.stops())};
    const Ascent ascent = ascend(instance, start, {.count = 8});
    const double checked = checked_waiting(instance, ascent);
    REQUIRE(ascent.waiting() <= checked);
    REQUIRE(checked <= optimum.objective);
    if (optimum.objective > 0) shares.push_back(checked / optimum.objective);
  }
  // A bound of 0 would pass the rest of this test.
  std::ranges::sort(shares);
  CHECK(shares[shares.size() / 2] > 0.6);
}

TEST_CASE("so it is where the stops are shared out among regions") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = waiting_alone(awkward_instance(random, 10 + seed % 2));
    if (!Ascent::supports(instance)) continue;
    const Solution optimum = solve_by_subsets(instance, never).solution;
    const Ascent ascent = ascend(instance, optimum.routes, {.count = 10, .lanes = 2});
    REQUIRE(ascent.waiting() <= checked_waiting(instance, ascent));
    REQUIRE(checked_waiting(instance, ascent) <= optimum.objective);
  }
}

TEST_CASE(
    "any multipliers give a bound, and the regions price them as the checker does, however they are dealt") {
  int positive = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool is_large = seed % 10 == 0;
    const Instance instance =
        waiting_alone(awkward_instance(random, is_large ? random.between(30, 200) : 1 + seed % 6));
    if (!Ascent::supports(instance)) continue;
    const Solution best = is_large ? nearest_neighbour_routes(instance) : brute_force(instance);
    const BallTree tree(instance, never);
    auto [grid, totals, first, surplus] = StartTask{best.routes}.run(instance, tree, never);
    Shard whole = *first.open();
    scramble(tree, random, whole.tables, totals);
    std::vector<Shard> shards{whole};
    for (int deal = random.below(3); deal > 0; --deal) {
      const std::vector<RegionInput> inputs = dealt(instance, tree, {{}, grid, totals, {}}, shards, random);
      shards.clear();
      for (const RegionInput& input : inputs)
        shards.push_back(unchanged_shard(Region(instance, tree, input)));
    }
    double value = 0;
    double magnitude = 0;
    ProofSize size;
    std::vector<Parcel<ProofPart>> parts;
    for (const RegionInput& input : dealt(instance, tree, {{}, grid, totals, {}}, shards, random)) {
      const Region region(instance, tree, input);
      const Pricing pricing = price(region, never);
      value += pricing.value / instance.speed;
      magnitude += pricing.magnitude / instance.speed;
      parts.emplace_back(encode(region, size));
    }
    Proof proof = head_of_proof(grid, totals, size).value_or(Proof());
    proof.multipliers = join(parts);
    const double checked = proven_waiting(instance, proof).value_or(-1);
    REQUIRE(checked <= best.objective);
    REQUIRE(checked >= value - 1e-9 * magnitude);
    REQUIRE(checked <= std::max(value, 0.0) + 1e-4 * magnitude);
    positive += checked > 0 ? 1 : 0;
  }
  CHECK(positive > 500);
}

TEST_CASE("the checker's pruned search finds what a look at every edge does") {
  for (int seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Instance instance(seed % 3 == 0 ? Metric(random_tree(random, 150, 20))
                                    : random_points(random, 150, 300, static_cast<Rounding>(seed % 4)));
    const Ascent ascent =
        ascend(instance, nearest_neighbour_routes(instance).routes, {.count = 6, .lanes = 3});
    const double pruned = checked_waiting(instance, ascent);
    MatrixMetric matrix{instance.nodes(), {}};
    for (Node from = 0; from < instance.nodes(); ++from) {
      for (Node to = 0; to < instance.nodes(); ++to) matrix.entries.push_back(instance.distance(from, to));
    }
    instance.metric = matrix;
    CHECK(pruned > 0);
    CHECK(checked_waiting(instance, ascent) == pruned);
  }
}

TEST_CASE("more rounds raise the segment relaxation, and so do cuts if there is memory for them") {
  Random random(1);
  const Instance instance(random_points(random, 600, 10000));
  const Solution routes = nearest_neighbour_routes(instance);
  const Ascent early = ascend(instance, routes.routes, {.count = 4, .lanes = 3});
  const Ascent late = ascend(instance, routes.routes, {.count = 20, .lanes = 3});
  const Ascent cramped =
      ascend(instance, routes.routes, {.count = 20, .lanes = 3, .memory = Ascent::least_memory(instance)});
  CHECK(late.waiting() > early.waiting());
  // Nearest neighbour is about a fifth above the optimum.
  CHECK(late.waiting() > 0.75 * routes.objective);
  CHECK_FALSE(late.was_cramped());
  CHECK(cramped.was_cramped());
  CHECK(cramped.waiting() < late.waiting());
  CHECK(cramped.proof().multipliers.size() < late.proof().multipliers.size());
  CHECK(cramped.waiting() <= checked_waiting(instance, cramped));
}

TEST_CASE("weight beyond the cap, ways back and the length term keep the bound below the optimum", "[long]") {
  int capped = 0;
  for (int seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Instance instance = awkward_instance(random, 5 + seed % 3);
    instance.weight[1] *= 100;
    if (!Ascent::supports(instance)) continue;
    const Solution optimum = brute_force(instance);
    const Ascent ascent = ascend(instance, optimum.routes, {.count = 8});
    if (ascent.waiting() == 0) continue;
    const OtherTerms others(instance, never);
    const bool has_others = has_other_terms(instance, ascent.heaviest());
    const double bound =
        objective_bound(instance, has_others ? &others : nullptr, ascent.heaviest(), ascent.waiting());
    REQUIRE(bound <= optimum.objective);
    REQUIRE(check_bound(instance, {BoundMethod::segments, ascent.proof()}, bound).holds);
    capped += ascent.heaviest() < instance.weight[1] ? 1 : 0;
  }
  CHECK(capped > 200);
}

TEST_CASE("a far origin, stops at one place and very uneven weights do not throw the ascent off") {
  Random random(1);
  Instance far(random_points(random, 500, 1000));
  std::get<PointMetric>(far.metric).x[origin] = -30000;
  const Instance crowded(random_points(random, 500, 12));
  Instance uneven(random_points(random, 500, 1000));
  for (Node stop = 1; stop < uneven.nodes(); ++stop) uneven.weight[stop] = 1 / (1e-4 + random.fraction());
  const auto gain_over_simple = [](const Instance& instance) {
    const Ascent ascent =
        ascend(instance, nearest_neighbour_routes(instance).routes, {.count = 30, .lanes = 2});
    const OtherTerms others(instance, never);
    return objective_bound(instance, &others, ascent.heaviest(), ascent.waiting()) /
           simple_bound(instance, others.earliest);
  };
  CHECK(gain_over_simple(far) > 1.1);
  CHECK(gain_over_simple(crowded) > 1.1);
  CHECK(gain_over_simple(uneven) > 1.1);
}

TEST_CASE("a damaged proof of the segment relaxation is refused, or still proves no more than the optimum") {
  int refused = 0;
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = waiting_alone(awkward_instance(random, 6));
    if (!Ascent::supports(instance)) continue;
    const Solution optimum = brute_force(instance);
    const Ascent ascent = ascend(instance, optimum.routes, {.count = 8});
    for (int attempt = 0; attempt < 60 && ascent.waiting() > 0; ++attempt) {
      Proof proof = ascent.proof();
      const auto any_of = [&](auto& list) -> auto& {
        return list[random.below(static_cast<int>(list.size()))];
      };
      const double factor = std::ldexp(random.fraction() - 0.2, random.between(-3, attempt < 50 ? 3 : 400));
      if (attempt % 6 < 2) any_of(proof.multipliers) = static_cast<std::uint8_t>(random.below(256));
      if (attempt % 6 == 2) any_of(proof.prices) *= factor;
      if (attempt % 6 == 3) any_of(proof.knots) *= factor;
      if (attempt % 6 == 4) proof.quantum *= factor;
      if (attempt % 6 == 5) proof.cap = random.between(-5, 1 << 30);
      if (attempt % 7 == 6) proof.heaviest *= factor;
      if (attempt == 0) proof.multipliers.pop_back();
      if (attempt == 1) proof.directed = !proof.directed;
      const std::optional<double> waiting = proven_waiting(instance, proof);
      REQUIRE(waiting.value_or(0) <= optimum.objective);
      refused += waiting ? 0 : 1;
    }
  }
  CHECK(refused > 1000);
}

}  // namespace
}  // namespace minlat::bounds::segments
