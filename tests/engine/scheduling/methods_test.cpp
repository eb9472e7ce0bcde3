
#include "engine/scheduling/bounds/ideal_dp.hpp"
#include "engine/scheduling/bounds/pair_relaxation.hpp"
#include "engine/scheduling/bounds/piece_bound.hpp"
#include "engine/scheduling/bounds/preemptive.hpp"
#include "engine/scheduling/bounds/proof.hpp"
#include "engine/scheduling/decomposition/closure.hpp"
#include "engine/scheduling/model/precedence_graph.hpp"
#include "engine/scheduling/model/relation.hpp"
#include "engine/scheduling/search/block_search.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/jobs.hpp"

namespace minlat::testing {
namespace {

using namespace scheduling;

const Cancel never;

auto close_to(double value) { return Approx(value).epsilon(1e-10); }

// Calls check(part) on seeded jobs of every size up to 8 and every kind.
void for_small_jobs(bool has_release_dates, const auto& check) {
  for (int seed = 0; seed < 320; ++seed) {
    const auto precedences = std::array{Precedences::arcs,
                                        Precedences::intervals,
                                        Precedences::arcs,
                                        Precedences::none,
                                        Precedences::arcs,
                                        Precedences::intervals,
                                        Precedences::intervals_as_arcs}[seed % 7];
    const Jobs jobs = random_jobs(seed, std::min(1 + seed / 20, precedences == Precedences::none ? 7 : 8),
                                  precedences, has_release_dates);
    CAPTURE(seed, has_release_dates);
    REQUIRE(is_feasible(jobs, first_order(jobs)));
    check(renumbered(jobs, first_order(jobs)));
  }
}

TEST_CASE("The dynamic program over ideals is optimal, with and without release dates") {
  WorkCounter counter(never);
  for_small_jobs(GENERATE(false, true), [&](const Jobs& jobs) {
    const Order order = solve_by_ideals(jobs, 100'000, counter).value_or(Order());
    REQUIRE(is_feasible(jobs, order));
    REQUIRE(objective_of(jobs, order) == close_to(least_objective(jobs)));
  });
}

TEST_CASE("Optimal pieces of the decomposition make an optimal order, and no density bound is above them") {
  WorkCounter counter(never);
  for_small_jobs(false, [&](const Jobs& jobs) {
    const Decomposition decomposition = decompose(jobs, numbered_order(jobs.size()), counter);
    REQUIRE(is_feasible(jobs, decomposition.order));
    std::vector<double> optima;
    for (const Jobs& piece : parts_of(jobs, decomposition.order, decomposition.pieces)) {
      optima.push_back(least_objective(piece));
      REQUIRE(density_bound(piece) <= close_to(optima.back()));
    }
    REQUIRE(total_of(jobs, decomposition, optima) == close_to(least_objective(jobs)));
  });
}

TEST_CASE("Equally dense chains fall into separate pieces") {
  Jobs jobs{{2, 1, 2, 1, 4, 2}, {1, 2, 1, 2, 2, 4}, std::vector<double>(6), {{0, 1}, {2, 3}, {4, 5}}, {}, {}};
  WorkCounter counter(never);
  CHECK(decompose(jobs, {0, 2, 4, 1, 3, 5}, counter).pieces.size() == 3);
}

TEST_CASE("Halving a deep network gives the closure of one minimum cut") {
  WorkCounter counter(never);
  for (int seed = 0; seed < 30; ++seed) {
    Jobs jobs = random_jobs(seed, 900, seed % 2 == 0 ? Precedences::none : Precedences::intervals, false);
    Random random(seed);
    for (Job job = 2; seed % 2 == 0 && job < 2 * jobs.size(); ++job) {
      jobs.arcs.push_back({job / 2 - 1 - random.below(std::min(job / 2, 10)), job / 2});
    }
    const PrecedenceGraph network(jobs);
    std::vector<double> gains(network.nodes());
    for (Job job = 0; job < jobs.size(); ++job) gains[job] = random.between(-5, 5);
    CAPTURE(seed);
    const Closure halved = best_closure_by_halves(gains, network, counter);
    REQUIRE(halved.ranks.empty());
    REQUIRE(halved.taken == best_closure(gains, network.arcs(), counter).taken);
  }
}

TEST_CASE("The relaxation by pairs is a bound, and the pairs that it settles keep the optimum") {
  WorkCounter counter(never);
  for_small_jobs(false, [&](const Jobs& jobs) {
    const PairRelaxation relaxed = relax_pairs(jobs, counter).value_or(PairRelaxation());
    const double optimum = least_objective(jobs);
    REQUIRE(relaxed.bound <= close_to(optimum));
    REQUIRE(least_objective(relaxed.tightened) == close_to(optimum));
  });
}

TEST_CASE("Branching alone rises to the optimum of the dynamic program, and never above it") {
  WorkCounter counter(never);
  int branched = 0;
  for (int seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    // Long jobs that open the way to heavy ones are the hardest kind.
    Jobs jobs = random_jobs(seed, 16, Precedences::none, false);
    Random random(seed);
    for (Job late = 8; late < 16; ++late) {
      jobs.duration[late] = jobs.weight[late - 8] = 0;
      for (int arc = 0; arc < 3; ++arc) jobs.arcs.push_back({random.below(8), late});
    }
    const Decomposition decomposition = decompose(jobs, first_order(jobs), counter);
    for (const Jobs& piece : parts_of(jobs, decomposition.order, decomposition.pieces)) {
      const double optimum =
          objective_of(piece, solve_by_ideals(piece, 10'000'000, counter).value_or(Order()));
      PieceFinding finding;
      for (int depth = 0; !finding.is_final; ++depth) {
        REQUIRE(depth < Proof::deepest);
        finding = bound_piece(piece, depth, counter, {0, 0});
        REQUIRE(is_feasible(piece, finding.best.order));
        REQUIRE(finding.bound <= close_to(optimum));
        branched += depth == 2 ? 1 : 0;
      }
      REQUIRE(finding.bound == close_to(optimum));
      REQUIRE(finding.best.objective == close_to(optimum));
    }
  }
  CHECK(branched > 10);
}

TEST_CASE("With release dates, neither interruptions nor pieces give a bound above the optimum") {
  WorkCounter counter(never);
  for_small_jobs(true, [&](const Jobs& jobs) {
    const Decomposition decomposition = decompose(jobs, first_order(jobs), counter);
    const Preemptive relaxed = relax_by_preemption(jobs, decomposition, counter);
    const double optimum = least_objective(jobs);
    REQUIRE(is_feasible(jobs, relaxed.best.order));
    REQUIRE(relaxed.bound <= optimum);
    REQUIRE(recompute_bound(jobs, {std::vector<int>(8, 1), std::nullopt}) <= optimum);
  });
}

// The same jobs behind a chain of `count` that take no time and weigh nothing, which leaves the optimum as it
// is. That takes jobs which brute force can judge past the thresholds on size.
Jobs padded(const Jobs& jobs, Job count) {
  Jobs large = jobs;
  for (auto* values : {&large.duration, &large.weight, &large.release}) values->resize(jobs.size() + count);
  for (Job job = jobs.size(); job < large.size(); ++job) {
    if (jobs.left.empty()) {
      large.arcs.push_back({job, job + 1 < large.size() ? job + 1 : 0});
    } else {
      large.left.push_back(jobs.left[0] - 2.0 * (large.size() - job));
      large.right.push_back(large.left.back() + 1);
    }
  }
  return large;
}

TEST_CASE("No bound passes the optimum beyond the thresholds on the number of jobs") {
  const Job count = GENERATE(70, most_jobs_for_ideals, certified::least_nodes_to_halve, Relation::most_jobs);
  for (int seed = 0; seed < 24; ++seed) {
    const Jobs jobs =
        random_jobs(seed, 7, seed % 2 == 0 ? Precedences::arcs : Precedences::intervals, seed % 3 == 0);
    const Jobs large = padded(jobs, count);
    const double optimum = least_objective(jobs);
    CAPTURE(count, seed);
    REQUIRE(recompute_bound(large, {std::vector<int>(large.size(), 2), std::nullopt}) <= close_to(optimum));
    const double whole = recompute_bound(large, {{}, 0});
    REQUIRE(whole <= close_to(optimum));
    if (large.size() <= most_jobs_for_ideals) REQUIRE(whole == close_to(optimum));
  }
}

// The values are those that version 0.1.0 proves. Its certificates name only depths, so no later version may
// prove less.
TEST_CASE("Each depth still proves what its certificates once claimed") {
  const auto bound_of = [](int size, bool has_release_dates, int depth) {
    Random random(size);
    Jobs jobs;
    for (Job job = 0; job < size; ++job) {
      jobs.duration.push_back(random.between(1, 100));
      jobs.weight.push_back(random.between(1, 10));
      jobs.release.push_back(has_release_dates ? random.below(30 * size) : 0);
      for (int arc = 0; arc < 2 && job > 0; ++arc)
        jobs.arcs.push_back({job - 1 - random.below(std::min(job, 40)), job});
    }
    return recompute_bound(jobs, {std::vector<int>(size, depth), std::nullopt});
  };
  CHECK(bound_of(900, false, 0) >= 99140599);
  CHECK(bound_of(900, false, 1) >= 100191022);
  CHECK(bound_of(300, true, 0) >= 21342061);
}

TEST_CASE("Annealing keeps the precedences and nearly always finds the optimum of a few jobs") {
  WorkCounter counter(never);
  Random random(1);
  int missed = 0;
  for_small_jobs(GENERATE(false, true), [&](const Jobs& jobs) {
    Jobs part = jobs;
    for (int run = 0; run < 8; ++run) {
      const Order order = anneal_blocks(part, 0, 500, random, counter);
      REQUIRE(is_feasible(part, order));
      REQUIRE(objective_of(part, order) <= close_to(objective_of(part, numbered_order(part.size()))));
      part = renumbered(part, order);
    }
    missed += objective_of(part, numbered_order(part.size())) == close_to(least_objective(jobs)) ? 0 : 1;
  });
  CHECK(missed <= 3);
}

TEST_CASE("An order gets intervals exactly if it holds no two unrelated chains of two") {
  int refused = 0;
  for_small_jobs(false, [&](const Jobs& jobs) {
    const auto precedes = precedence_matrix(jobs);
    bool has_two_chains = false;
    for (const Arc& one : Relation(jobs).covers()) {
      for (const Arc& other : Relation(jobs).covers())
        has_two_chains |= !precedes[one.before][other.after] && !precedes[other.before][one.after];
    }
    const std::optional<Jobs> intervals = with_intervals(jobs);
    REQUIRE(intervals.has_value() != has_two_chains);
    refused += has_two_chains ? 1 : 0;
    if (!intervals) return;
    REQUIRE(intervals->arcs.empty());
    REQUIRE(precedence_matrix(*intervals) == precedes);
    REQUIRE(std::ranges::equal(intervals->left, intervals->right, std::less_equal()));
  });
  CHECK(refused > 10);
}

TEST_CASE("The network of an interval order has linear size") {
  Jobs jobs;
  for (int job = 0; job < 20'000; ++job) {
    for (auto* values : {&jobs.duration, &jobs.weight, &jobs.release, &jobs.left}) values->push_back(job);
    jobs.right.push_back(job + 2);
  }
  CHECK(std::ssize(PrecedenceGraph(jobs).arcs()) <= 3 * jobs.size());
  CHECK(is_feasible(jobs, first_order(jobs)));
}

}  // namespace
}  // namespace minlat::testing
