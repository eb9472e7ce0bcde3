
#include "engine/routing/model/solution.hpp"
#include "engine/routing/search/moves/perturbation.hpp"
#include "engine/routing/search/path/path_problem.hpp"
#include "engine/routing/search/population/edge_assembly.hpp"
#include "engine/routing/search/population/island.hpp"
#include "engine/routing/search/population/order_crossover.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace minlat::testing {
namespace {

using namespace search;

struct Sample {
  explicit Sample(int seed)
      : random(seed),
        instance(random_single_route_instance(random, random.between(2, 40))),
        whole(instance, Cancel()),
        descent(whole.problem()),
        tour(random_tour()) {}

  Tour random_tour() { return {whole.problem(), whole.order_of(random_route(random, instance.stops()))}; }
  double objective() const { return objective_of(instance, {whole.route_of(tour.order())}); }

  // Makes a change, and checks that the tour's sums followed it.
  void check(const auto& change) {
    const double objective_before = objective();
    const double cost_before = tour.cost();
    change();
    REQUIRE(is_complete(instance, {whole.route_of(tour.order())}));
    REQUIRE((tour.cost() - cost_before) / instance.speed ==
            Approx(objective() - objective_before).margin(1e-6 * objective_before + 1e-9));
    for (int at = 0; at < tour.size(); ++at) REQUIRE(tour.position_of(tour.node_at(at)) == at);
  }

  Random random;
  Instance instance;
  WholeProblem whole;
  Descent descent;
  Tour tour;
};

}  // namespace

TEST_CASE("an exchange changes the objective by its price, in every variant for one repairman") {
  int applied = 0;
  for (int seed = 0; seed < 100; ++seed) {
    Sample sample(seed);
    ExchangeFinder finder;
    for (int node = 0; node < sample.tour.size(); ++node) {
      const Exchange exchange = finder.best_from(sample.tour, node);
      if (exchange.count == 0) continue;
      const double before = sample.tour.cost();
      sample.check([&] { sample.tour.rearrange(exchange.start, exchange.new_order()); });
      REQUIRE(exchange.change < 0);
      REQUIRE(sample.tour.cost() == Approx(before + exchange.change).margin(1e-9 * before));
      ++applied;
    }
  }
  CHECK(applied > 500);
}

TEST_CASE("a run is relocated to the best of all legs") {
  for (int seed = 0; seed < 200; ++seed) {
    Sample sample(seed);
    Tour& tour = sample.tour;
    const int first = sample.random.between(1, tour.size() - 2);
    const Subpath run{first, sample.random.between(first, tour.size() - 2)};
    if (run.length() == tour.size() - 2) continue;
    double least = std::numeric_limits<double>::infinity();
    for (const Subpath way : {run, run.turned(tour.problem().symmetric())}) {
      for (int leg = 1; leg < run.first; ++leg)
        least = std::min(least, price(tour, leg, std::array{way, Subpath{leg, run.first - 1}}));
      for (int leg = run.last + 2; leg < tour.size(); ++leg)
        least = std::min(least, price(tour, run.first, std::array{Subpath{run.last + 1, leg - 1}, way}));
    }
    const Exchange exchange = best_relocation(tour, run);
    REQUIRE(exchange.change == Approx(least).margin(1e-9 * tour.cost()));
    sample.check([&] { tour.rearrange(exchange.start, exchange.new_order()); });
  }
}

TEST_CASE("in a tree, an excursion is the visit of a subtree") {
  // Vertex 1 has the branches 2-3 and 4, and vertex 5 hangs from the root.
  const Instance instance(TreeMetric({0, 0, 1, 2, 1, 0}, {0, 1, 1, 9, 1, 1}, {0, 1, 2, 3, 4, 5}));
  const PathProblem problem(instance, contract(instance, {1, 2, 3, 4, 5}), Cancel());
  const Tour tour(problem, problem.given_order());
  CHECK(excursion_from(tour, 1, true).last == 4);
  CHECK(excursion_from(tour, 2, true).last == 3);
  CHECK(excursion_from(tour, 4, false).first == 2);
}

TEST_CASE("alternating cycles use each leg that only one parent has exactly once") {
  for (int seed = 0; seed < 100; ++seed) {
    Sample sample(seed);
    const Tour donor = sample.random_tour();
    AlternatingCycles cycles;
    cycles.find(sample.tour, donor.order(), sample.random);
    std::vector<std::pair<int, int>> legs;
    for (int index = 0; index < cycles.count(); ++index) {
      const auto cycle = cycles.cycle(index);
      for (std::size_t step = 0; step < cycle.size(); ++step) {
        const auto [a, b] = legs.emplace_back(std::minmax(cycle[step], cycle[(step + 1) % cycle.size()]));
        REQUIRE(sample.tour.has_leg(a, b) == (step % 2 == 0));
        REQUIRE(donor.has_leg(a, b) == (step % 2 == 1));
      }
    }
    int own = 0;
    for (int at = 1; at < donor.size(); ++at)
      own += sample.tour.has_leg(donor.node_at(at - 1), donor.node_at(at)) ? 0 : 1;
    std::ranges::sort(legs);
    REQUIRE(std::ranges::adjacent_find(legs) == legs.end());
    REQUIRE(std::ssize(legs) == 2 * own);
  }
}

TEST_CASE(
    "kicks, relocations, crossovers, edge assembly and descents keep the tour whole and its sums true") {
  for (int seed = 0; seed < 100; ++seed) {
    Sample sample(seed);
    Tour& tour = sample.tour;
    const Tour donor(sample.whole.problem(), noisy_greedy_order(sample.whole.problem(), sample.random));
    sample.check([&] { kick(tour, sample.descent, sample.random); });
    sample.check([&] { relocate(tour, sample.descent, sample.random); });
    AlternatingCycles cycles;
    cycles.find(tour, donor.order(), sample.random);
    if (cycles.count() > 0)
      sample.check([&] { EdgeAssembly().apply(cycles.cycle(0), tour, sample.descent); });
    for (const CrossoverPart part : {CrossoverPart::start, CrossoverPart::middle, CrossoverPart::rest}) {
      sample.check([&] { order_crossover(part, donor, tour, sample.descent, sample.random); });
    }
    const double before = tour.cost();
    sample.check([&] { sample.descent.run(tour); });
    REQUIRE(tour.cost() <= before);
  }
}

TEST_CASE("candidates lead out of a cluster that is larger than the list") {
  Random random(3);
  PointMetric points = random_points(random, 79, 100);
  for (Node node = 40; node < 80; ++node) points.x[node] += 10000;
  const Instance instance(points);
  const Route route = random_route(random, instance.stops());
  const ContractedRoute contracted = contract(instance, route);
  const PathProblem problem(instance, contracted, Cancel());
  int crossings = 0;
  for (int node = 0; node < instance.nodes(); ++node) {
    crossings += problem.candidates(node).distance[problem.candidate_count() - 1] > 5000 ? 1 : 0;
  }
  CHECK(crossings >= 2);
}

}  // namespace minlat::testing
