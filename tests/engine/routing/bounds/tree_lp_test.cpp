
#include "engine/routing/bounds/exact/subset_dp.hpp"
#include "engine/routing/bounds/expansion.hpp"
#include "engine/routing/bounds/tree_lp/program.hpp"
#include "engine/routing/bounds/tree_lp/prover.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace minlat::bounds::tree_lp {
namespace {

using namespace testing;

const Cancel never;

// Any variant on a tree, with stops that share a vertex, and lengths that are 0 or far apart.
Instance tree_instance(Random& random, Node stops) {
  Instance instance = random_instance(random, stops);
  const TreeMetric shape = random_tree(random, stops, random.below(4));
  const bool is_uneven = random.chance(0.4);
  std::vector<Vertex> parent;
  std::vector<double> length;
  for (Vertex vertex = 0; vertex < shape.vertices(); ++vertex) {
    parent.push_back(shape.parent(vertex));
    length.push_back(shape.length_above(vertex) * (is_uneven && random.chance(0.5) ? 0.003 : 1));
  }
  std::vector<Vertex> vertex_of{0};
  for (Node stop = 1; stop <= stops; ++stop) {
    vertex_of.push_back(random.chance(0.1) ? random.below(shape.vertices()) : shape.vertex_of(stop));
    if (is_uneven) instance.weight[stop] *= random.chance(0.2) ? 30 : 0.3 + random.fraction();
  }
  instance.metric = TreeMetric(parent, length, vertex_of);
  return instance;
}

// Then the objective is the waiting time, so nothing hides an excess of the program.
void make_plain(Instance& instance) {
  instance.closed = false;
  instance.latency_weight = 1;
  instance.length_weight = 0;
  std::ranges::fill(instance.release, 0);
}

// Two or more lines from the origin, with a leaf at each vertex. Long leaves are best left for a second pass.
Instance combs(Random& random, int lines, int teeth) {
  std::vector<Vertex> parent{0};
  std::vector<double> length{0};
  for (int tooth = 0; tooth < lines * teeth; ++tooth) {
    const auto vertex = static_cast<Vertex>(parent.size());
    parent.insert(parent.end(), {tooth % teeth == 0 ? 0 : vertex - 2, vertex});
    length.push_back(random.between(2, 4));
    length.push_back(tooth % 2 == 0 ? 1 : random.between(8, 20));
  }
  std::vector<Vertex> vertex_of(parent.size());
  std::iota(vertex_of.begin(), vertex_of.end(), 0);
  return Instance(TreeMetric(parent, length, vertex_of));
}

Advance solved(const Instance& instance, const Routes& routes, int cells, int iterations) {
  Advance result;
  result.iterate = first_iterate(instance, routes, cells);
  while (!result.iterate.times.empty() && result.iterate.iterations < iterations) {
    result = advance(instance, std::move(result.iterate), infinity, never);
  }
  return result;
}

// The waiting time that the solver's primal solution stands for.
double primal_value(const Instance& instance, const Iterate& iterate) {
  const Program program(jobs_of(instance), iterate.times);
  double value = 0;
  for (Node stop = 1; stop < instance.nodes(); ++stop) {
    value += instance.weight[stop] * (instance.travel_time(origin, stop) + instance.service[stop]);
  }
  for (int index = 0; index < program.size(); ++index) {
    const Job& job = program.jobs[index];
    value -= job.weight * (job.start + job.time / 2);
    for (int slot = 0; slot <= program.layout.slots; ++slot) {
      value += job.weight * iterate.times[(slot + 1) / 2] * iterate.primal[program.column[index] + slot];
    }
  }
  return value;
}

void play_round(Prover& prover, const Instance& instance, const Routes& routes, int lanes) {
  std::vector<GridTask::Result> results;
  for (const GridTask& task : prover.plan(instance, routes, lanes, 1))
    results.push_back(task.run(instance, never));
  REQUIRE(std::ssize(results) <= lanes);
  prover.merge(std::move(results));
}

Prover finished_prover(const Instance& instance, const Routes& routes, int lanes) {
  Prover prover;
  prover.open(instance, lanes);
  for (int round = 0; !prover.finished(); ++round) {
    REQUIRE(round < 100);
    const double before = prover.bound();
    play_round(prover, instance, routes, lanes);
    REQUIRE(prover.bound() >= before);
  }
  return prover;
}

TEST_CASE("the tree LP never passes the optimum, and is mostly close to it") {
  int proofs = 0;
  int close = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    Random random(seed);
    Instance instance = tree_instance(random, 1 + seed % 6);
    const bool is_plain = random.chance(0.6);
    if (is_plain) make_plain(instance);
    const Solution best = brute_force(instance);
    // A grid from any routes is valid.
    const Routes routes = random.chance(0.7) ? best.routes : Routes{random_route(random, instance.stops())};
    const Advance result = solved(instance, routes, random.between(1, 14), 400);
    CAPTURE(seed);
    REQUIRE(result.bound <= best.objective);
    if (result.iterate.times.empty()) continue;
    REQUIRE(replay(instance, result.proof) == result.bound);
    if (!is_plain) continue;
    REQUIRE(result.waiting <= best.objective);
    ++proofs;
    close += result.waiting >= 0.9 * best.objective ? 1 : 0;
  }
  CHECK(close > proofs / 2);
}

TEST_CASE("the tree LP's checker confirms the value of the solver's primal solution") {
  // One edge of virtual time 4 holds all weight. Its one crossing fills the grid, without delay.
  const Instance edge(TreeMetric({0, 0}, {0, 2}, {0, 1}));
  CHECK(solved(edge, {{1}}, 4, 800).waiting == Approx(2).epsilon(1e-3));

  for (int seed = 0; seed < 20; ++seed) {
    Random random(seed);
    Instance instance = tree_instance(random, 12);
    make_plain(instance);
    const Routes routes{random_route(random, 12)};
    const Advance result = solved(instance, routes, 8, 6400);
    const double margin = 1e-3 * objective_of(instance, routes);
    CAPTURE(seed);
    CHECK(result.waiting == Approx(primal_value(instance, result.iterate)).margin(margin));
  }
}

TEST_CASE("the tree LP sees the second passes that the expanding search misses") {
  Random random(1);
  const Instance instance = combs(random, 2, 4);
  const Solution best = solve_by_subsets(instance, never).solution;
  const double expansion = expansion_bound(instance, Earliest(instance, never), never).bound;
  for (const int lanes : {1, 3}) {
    const Prover prover = finished_prover(instance, best.routes, lanes);
    CHECK(prover.bound() <= best.objective);
    CHECK(best.objective - prover.bound() < (best.objective - expansion) / 2);
    CHECK(replay(instance, prover.proof()) == prover.bound());
  }
}

TEST_CASE("no change to a tree LP's proof makes it pass the optimum") {
  int accepted = 0;
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    Instance instance = tree_instance(random, 6);
    make_plain(instance);
    const Solution best = brute_force(instance);
    const Advance honest = solved(instance, best.routes, 8, 400);
    if (honest.iterate.times.empty()) continue;
    // Keeping each gain searches for a flaw in the checker.
    Proof kept = honest.proof;
    double most = honest.waiting;
    for (int attempt = 0; attempt < 200; ++attempt) {
      Proof proof = kept;
      const auto any = [&](auto& values) -> auto& { return values[random.below(std::ssize(values))]; };
      const double factor = random.chance(0.1) ? 1e300 * random.below(2) : 0.5 + random.fraction();
      const int kind = random.below(8);
      if (kind == 0) any(proof.prices) *= factor;
      if (kind == 1) any(proof.times) *= factor;
      if (kind == 2) proof.unit *= factor;
      if (kind == 3) any(proof.ends) += random.between(-2, 2);
      if (kind > 3) any(proof.multipliers) = random.below(1 << random.below(31));
      const std::optional<double> waiting = least_waiting(instance, proof);
      if (!waiting) continue;
      ++accepted;
      if (*waiting <= most) continue;
      most = *waiting;
      kept = proof;
    }
    CAPTURE(seed);
    REQUIRE(most <= best.objective);
  }
  CHECK(accepted > 10'000);
}

TEST_CASE("a malformed proof of the tree LP is refused") {
  Random random(2);
  const Instance instance = combs(random, 2, 3);
  const Proof honest = solved(instance, {random_route(random, instance.stops())}, 8, 200).proof;
  REQUIRE(replay(instance, honest));
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  const std::vector<std::function<void(Proof&)>> damages{
      [](Proof& proof) { proof = {}; },
      [](Proof& proof) { proof.ends.front() = -1; },
      [](Proof& proof) { proof.ends.back() = 1000; },
      [](Proof& proof) { proof.ends.back() = 13; },  // the origin's service, which is no job
      [](Proof& proof) { proof.ends[1] = proof.ends[0]; },
      [](Proof& proof) { proof.ends.erase(proof.ends.begin()); },  // two jobs share its edge
      [](Proof& proof) { proof.ends.pop_back(); },                 // a stop is in no job
      [](Proof& proof) { proof.times.front() = 1e-9; },
      [](Proof& proof) { proof.times[2] = proof.times[1]; },
      [](Proof& proof) { proof.times[2] = nan; },
      [](Proof& proof) { proof.times[1] = 1e-320; },
      [](Proof& proof) { proof.times.back() = infinity; },
      [](Proof& proof) { proof.lengths.front() = 0; },
      [](Proof& proof) { proof.lengths.back() = std::numeric_limits<std::int32_t>::max(); },
      [](Proof& proof) { proof.prices.pop_back(); },
      [](Proof& proof) { proof.prices.front() = -1; },
      [](Proof& proof) { proof.prices.front() = nan; },
      [](Proof& proof) { proof.unit = -1; },
      [](Proof& proof) { proof.unit = 1e308; },
      [](Proof& proof) { proof.multipliers.pop_back(); },
      [](Proof& proof) { proof.multipliers.push_back(0); },
      [](Proof& proof) { proof.multipliers.front() = std::numeric_limits<std::int32_t>::min(); }};
  for (std::size_t damage = 0; damage < damages.size(); ++damage) {
    Proof proof = honest;
    damages[damage](proof);
    CAPTURE(damage);
    CHECK_FALSE(replay(instance, proof));
  }
  CHECK_FALSE(replay(Instance(random_points(random, instance.stops())), honest));
}

TEST_CASE("the tree LP's checker has limits on the size of a proof") {
  const auto empty_proof = [](int jobs, int cells, int lengths) {
    Proof proof;
    int windows = 0;
    for (int job = 1; job <= jobs; ++job) proof.ends.push_back(job);
    for (int cell = 0; cell <= cells; ++cell) proof.times.push_back(cell);
    for (int length = 1; length <= lengths; ++length) {
      proof.lengths.push_back(length);
      windows += cells - length;
    }
    proof.prices.resize(2 * cells);
    proof.multipliers = {-jobs * 2 * (cells + windows)};
    return proof;
  };
  Random random(3);
  const Instance instance = combs(random, 1, 150);
  CHECK(replay(instance, empty_proof(300, most_cells, 1)));
  CHECK_FALSE(replay(instance, empty_proof(300, most_cells + 1, 1)));
  CHECK_FALSE(replay(instance, empty_proof(300, most_cells, most_cells - 1)));
}

TEST_CASE("the tree LP takes fewer grids on larger trees, and declines what it cannot do") {
  Random random(4);
  const auto grids_for = [&](int teeth) {
    const Instance instance = combs(random, 10, teeth / 10);
    Prover prover;
    prover.open(instance, 8);
    CHECK(prover.finished() == !Prover::supports(instance));
    CHECK((prover.next_work() > 0) == Prover::supports(instance));
    return prover.plan(instance, {random_route(random, instance.stops())}, 8, 1).size();
  };
  CHECK(grids_for(100) == 4);
  CHECK(grids_for(5000) == 2);
  CHECK(grids_for(30'000) == 1);
  CHECK(grids_for(60'000) == 0);
  CHECK_FALSE(Prover::supports(Instance(random_points(random, 5))));

  Instance weightless = combs(random, 2, 2);
  std::ranges::fill(weightless.weight, 0);
  CHECK(finished_prover(weightless, {random_route(random, 8)}, 1).bound() == 0);
  CHECK(finished_prover(Instance(TreeMetric({0, 0}, {0, 0}, {0, 1})), {{1}}, 2).bound() == 0);
}

TEST_CASE("the tree LP stops when it is cancelled") {
  Random random(5);
  const Instance instance = combs(random, 2, 3);
  Cancel cancel;
  cancel.request();
  const Iterate iterate = first_iterate(instance, {random_route(random, instance.stops())}, 8);
  CHECK_THROWS_AS(advance(instance, iterate, 1, cancel), Cancelled);
}

}  // namespace
}  // namespace minlat::bounds::tree_lp
