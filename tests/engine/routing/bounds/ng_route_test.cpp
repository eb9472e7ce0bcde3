#include <hwy/targets.h>

#include "engine/routing/bounds/certificate.hpp"
#include "engine/routing/bounds/exact/subset_dp.hpp"
#include "engine/routing/bounds/ng_route/prover.hpp"
#include "engine/routing/bounds/precision.hpp"
#include "tests/engine/routing/bounds/hard_instances.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/catch.hpp"

namespace minlat::bounds::ng_route {
namespace {

using namespace testing;

std::vector<double> random_multipliers(Random& random, const Network& network) {
  std::vector<double> multipliers(network.clusters().multipliers());
  // Whole numbers make ties, which both labellers must break alike.
  for (Place place = 1; place < network.places(); ++place) multipliers[place] = 10 * random.between(-5, 30);
  for (double& value : std::span(multipliers).subspan(network.places())) value = 10 * random.below(20);
  return multipliers;
}

NgSets random_ng_sets(Random& random, int places) {
  std::vector<int> pairs;
  const double density = std::min(random.fraction(), 12.0 / places);
  for (Place place = 1; place < places; ++place) {
    for (Place other = 1; other < places; ++other) {
      if (other != place && random.chance(density)) pairs.push_back(place * places + other);
    }
  }
  return {places, pairs};
}

std::vector<std::pair<double, Memory>> all_labels(Labeller labeller, const Pass& pass) {
  Labels labels;
  labeller(pass, labels, never);
  std::vector<std::pair<double, Memory>> all;
  for (int step = 0; step < std::ssize(pass.starts); ++step) {
    for (Place place = 1; place < pass.course.network().places(); ++place) {
      for (const Label& label : labels.made_in(step, place)) all.emplace_back(label.cost, label.memory);
    }
  }
  return all;
}

// Starts from arbitrary routes, as if the search had found nothing good.
Prover prove(const Instance& instance, const Network& network, Solution& best, int rounds) {
  Prover prover;
  for (int round = 0; round < rounds && !prover.finished(); ++round) {
    const std::vector<Task> tasks = prover.plan(instance, network, best.routes, 1 + instance.stops() % 2, 1);
    std::vector<Advance> results;
    results.reserve(tasks.size());
    for (const Task& task : tasks)
      results.push_back(advance(network, task.branch, task.goal, task.lane, never));
    best.keep_better(prover.merge(instance, network, tasks[0].goal, std::move(results)));
  }
  return prover;
}

bool has_split(const Proof& proof) {
  return std::ranges::any_of(proof.steps, [](const Step& step) { return step.place != origin; });
}

TEST_CASE("every vector target makes the plain code's labels, to the bit") {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Instance instance = random_instance(random, 1 + seed % 40);
    instance.weight[1] = 1;
    const Network network(instance, never);
    const NgSets ng_sets = random_ng_sets(random, network.places());
    std::optional<Arcs> arcs;
    for (int tries = seed % 3 == 0 ? 20'000 : 0; tries > 0; --tries) {
      const LevelArc arc{random.between(0, network.top_level()), random.below(network.places()),
                         random.below(network.places())};
      if (!arcs) arcs.emplace();
      if (arc.from != arc.to) arcs->push_back(network.number_of(arc));
    }
    if (arcs) {
      std::ranges::sort(*arcs);
      arcs->erase(std::ranges::unique(*arcs).begin(), arcs->end());
    }
    const Course course(network, ng_sets, arcs ? &*arcs : nullptr, random.chance(0.5));
    const std::vector<double> multipliers = random_multipliers(random, network);
    std::vector<double> starts(network.top_level() + 1, infinity);
    starts[0] = starts[random.below(network.top_level())] = 0;
    TimeRows rows;
    network.clusters().charge(multipliers, course.is_forward(), rows);
    const Pass pass{course, rows, multipliers, starts, random.between(1, 12)};
    const auto plain = all_labels(label_plainly, pass);
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      CAPTURE(seed, target);
      CHECK((all_labels(label_with_vectors, pass) == plain));
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

TEST_CASE("no multipliers prove more than the brute-force optimum, or eliminate an arc of it") {
  int eliminations = 0;
  for (int seed = 0; seed < 4000; ++seed) {
    Random random(seed);
    const Instance instance = awkward_instance(random, 1 + seed % 6);
    const Network network(instance, never);
    if (network.layout().stops.empty()) continue;
    const Solution best = brute_force(instance);
    const NgSets ng_sets = random_ng_sets(random, network.places());
    const std::vector<double> multipliers = random_multipliers(random, network);
    Relaxation relaxation(network, ng_sets, nullptr, random.between(1, 6), label_with_vectors, never);
    const Evaluation evaluation = relaxation.evaluate(multipliers, network.top_level());
    CAPTURE(seed);
    REQUIRE(safe_bound(instance, evaluation.bound) <= best.objective);

    const double cost = network.cost_of(network.walks_of(best.routes));
    REQUIRE(cost <= best.objective * (1 + 1e-13));
    const Arcs kept =
        relaxation.eliminate(evaluation, multipliers, cost * (1 + 1e-13), most_arcs).value_or(Arcs());
    for (Walk walk : network.walks_of(best.routes)) {
      if (walk.empty()) continue;
      LevelArc arc{network.level_of(walk), origin, origin};
      walk.push_back(origin);
      for (const Place place : walk) {
        arc = {arc.level - network.portions(arc.to), arc.to, place};
        REQUIRE(std::ranges::binary_search(kept, network.number_of(arc)));
      }
    }
    ++eliminations;
  }
  REQUIRE(eliminations > 3000);
}

TEST_CASE("the prover never passes the optimum of any variant, and its proof replays to its bound") {
  int proven = 0;
  int branched = 0;
  for (int seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    const Instance instance = awkward_instance(random, 1 + seed % 9);
    const Network network(instance, never);
    if (network.layout().stops.empty()) continue;
    const Solution optimum = solve_by_subsets(instance, never).solution;
    Solution best = seed % 2 == 0 ? optimum : Solution(instance, {random_route(random, instance.stops())});
    const Prover prover = prove(instance, network, best, network.top_level() > 50 ? 2 : 10);
    const double bound = safe_bound(instance, prover.bound());
    CAPTURE(seed);
    REQUIRE(bound <= optimum.objective);
    REQUIRE(replay(instance, prover.proof()).value_or(-1) == bound);
    proven += bound >= optimum.objective * (1 - optimality_tolerance) ? 1 : 0;
    branched += has_split(prover.proof()) ? 1 : 0;
  }
  CHECK(proven > 400);
  CHECK(branched > 10);
}

TEST_CASE("no multipliers on clusters lift the bound above the optimum") {
  int with_clusters = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    Instance instance = awkward_instance(random, random.between(6, 9));
    PointMetric points = random_points(random, instance.stops(), 5, Rounding::down);
    for (double& x : points.x) x += 40 * random.below(3);
    instance.metric = points;
    const Network network(instance, never);
    if (network.layout().stops.empty()) continue;
    const Solution optimum = solve_by_subsets(instance, never).solution;
    // Multipliers near their best leave no slack in which a wrong charge could hide.
    const Goal goal{2 * optimum.objective, infinity, 0.001};
    const Branch branch =
        advance(network, {network, network.walks_of(optimum.routes)}, goal, 0, never).branch;
    CAPTURE(seed);
    REQUIRE(safe_bound(instance, branch.bound) <= optimum.objective);
    const auto of_clusters = std::span(branch.volume.centre).subspan(network.places());
    with_clusters += std::ranges::any_of(of_clusters, [](double value) { return value > 0; }) ? 1 : 0;
  }
  REQUIRE(with_clusters > 500);
}

TEST_CASE("the prover finds and proves the optimum of one route by itself") {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    Instance instance(random_metric(random, 13));
    instance.closed = random.chance(0.5);
    Solution best(instance, {random_route(random, instance.stops())});
    const Prover prover = prove(instance, Network(instance, never), best, 1000);
    CAPTURE(seed);
    REQUIRE(prover.finished());
    REQUIRE(best.objective == Approx(solve_by_subsets(instance, never).bound).epsilon(1e-10));
    REQUIRE(check_bound(instance, {BoundMethod::ng_route, prover.proof()}, best.objective).holds);
  }
}

TEST_CASE("the prover closes the gap that the clusters' multipliers leave below a route") {
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const Instance instance(random_points(random, 22, 100));
    Solution best(instance, {random_route(random, instance.stops())});
    const Prover prover = prove(instance, Network(instance, never), best, 1000);
    CAPTURE(seed);
    REQUIRE(prover.bound() == Approx(best.objective).epsilon(1e-9));
  }
}

Instance three_towns(Random& random, Node stops) {
  PointMetric points = random_points(random, stops, 8);
  for (double& x : points.x) x += 40 * random.below(3);
  return Instance(points);
}

TEST_CASE("a proof keeps its meaning whatever rule picked its clusters") {
  int differing = 0;
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Instance instance = three_towns(random, 10);
    const Network usual(instance, never);
    const Network tuned(instance, choose_layout(instance, never), never, {2, 1, 1});
    Solution best = solve_by_subsets(instance, never).solution;
    const Prover prover = prove(instance, tuned, best, 2);
    CAPTURE(seed);
    REQUIRE(safe_bound(instance, prover.bound()) <= best.objective);
    REQUIRE(replay(instance, prover.proof()).value_or(-1) == safe_bound(instance, prover.bound()));
    REQUIRE(prover.fits(instance, tuned));
    const bool is_same = usual.clusters().parents() == tuned.clusters().parents();
    REQUIRE(prover.fits(instance, usual) == is_same);
    differing += is_same ? 0 : 1;
  }
  REQUIRE(differing > 30);
}

TEST_CASE("a proof without clusters is read by the rule of format 1") {
  for (int seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const Instance instance = three_towns(random, 12);
    const Network network(instance, choose_layout(instance, never), never, format_1_cluster_rule);
    REQUIRE(network.clusters().multipliers() > network.places());
    Solution best(instance, {random_route(random, instance.stops())});
    const Prover prover = prove(instance, network, best, 2);
    Proof proof = prover.proof();
    proof.layout.clusters.reset();
    REQUIRE(replay(instance, proof).value_or(-1) == safe_bound(instance, prover.bound()));
  }
}

// A large instance with uneven weights gets about one portion for each stop, and so loses many stops.
TEST_CASE("the coarse portions of a large instance prove no more than the brute-force optimum") {
  int with_lost_stops = 0;
  for (int seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    const Instance instance = awkward_instance(random, 2 + seed % 5);
    Layout layout{{}, total_weight(instance) / instance.nodes()};
    for (Node stop = 1; stop < instance.nodes() && layout.portion > 0; ++stop) {
      if (portions_in(instance.weight[stop], layout.portion) >= 1) layout.stops.push_back(stop);
    }
    if (!is_usable(instance, layout)) continue;
    Solution best = brute_force(instance);
    const Prover prover = prove(instance, Network(instance, layout, never), best, 3);
    CAPTURE(seed);
    REQUIRE(safe_bound(instance, prover.bound()) <= best.objective);
    with_lost_stops += layout.places() < instance.nodes() ? 1 : 0;
  }
  REQUIRE(with_lost_stops > 200);
}

void tamper(Random& random, Proof& proof) {
  Step& step = proof.steps[random.below(static_cast<int>(proof.steps.size()))];
  const int kind = random.below(12);
  const int number = random.between(-2, 12);
  if (kind == 0) step.cutoff = step.cutoff.value_or(100) * 2 * random.fraction();
  if (kind == 1) step.parent = number;
  if (kind == 2) step.below = !step.below;
  if (kind == 3) std::tie(step.place, step.level) = std::pair(number, random.between(-2, 12));
  if (kind == 4) step.ng_sets.push_back(random.between(-9, 90));
  if (kind == 5 && !step.multipliers.empty()) step.multipliers[random.below(2)] += 1e3 * number;
  if (kind == 9 && !step.multipliers.empty()) step.multipliers.back() -= 1e3 * number;
  if (kind == 6) proof.layout.portion *= 0.25 * number;
  if (kind == 7) proof.layout.stops.back() = number;
  if (kind == 8) step.labels = number;
  if (auto& clusters = proof.layout.clusters; clusters && kind >= 10) {
    (*clusters)[random.below(static_cast<int>(clusters->size()))] = number;
    if (kind == 11) clusters->push_back(number);
  }
}

TEST_CASE("a proof that was tampered with still proves no more than the optimum") {
  int accepted = 0;
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const Instance instance = random_instance(random, 7);
    const Network network(instance, never);
    if (network.layout().stops.empty()) continue;
    Solution best(instance, {random_route(random, instance.stops())});
    const Proof honest = prove(instance, network, best, 8).proof();
    const double optimum = solve_by_subsets(instance, never).bound;
    for (int attempt = 0; attempt < 20; ++attempt) {
      Proof proof = honest;
      for (int change = attempt % 3; change >= 0; --change) tamper(random, proof);
      const std::optional<double> bound = replay(instance, proof);
      CAPTURE(seed, attempt);
      REQUIRE(bound.value_or(0) <= optimum);
      accepted += bound ? 1 : 0;
    }
  }
  REQUIRE(accepted > 500);
}

}  // namespace
}  // namespace minlat::bounds::ng_route
