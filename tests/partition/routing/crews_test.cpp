#include "tests/support/crews.hpp"

#include <numeric>

#include "engine/routing/construction/greedy_dispatch.hpp"
#include "partition/routing/search_stage.hpp"
#include "partition/solve.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/test_executor.hpp"

namespace minlat::testing {
namespace {

// A whole search, which knows from the start how much work it has.
SearchStage searched_from(const Solution& start, Work work, Executor& executor) {
  SearchStage stage;
  stage.offer(start);
  while (stage.work() < work) stage.step(executor, {}, work - stage.work());
  return stage;
}

TEST_CASE("solve proves the best plan for a few stops under any limits, and says if it is incomplete") {
  for (int seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_crew_instance(random, seed % 8);
    const Solution optimum = brute_force_for_crews(instance);
    Options options;
    options.effort = options.threads = 1;
    const RoutingResult result = solve(instance, options);
    REQUIRE_FALSE(result.internal_error);
    REQUIRE(is_plan(instance, result.solution.routes));
    REQUIRE(result.solution.shortfall == optimum.shortfall);
    REQUIRE(result.status == (optimum.shortfall ? Status::incomplete : Status::optimal));
    REQUIRE(result.solution.objective == Approx(optimum.objective).epsilon(1e-9).margin(1e-9));
    REQUIRE(check_bound(instance, result.certificate.value_or(Certificate()),
                        result.lower_bound.value_or(1e99), optimum.shortfall)
                .holds);
  }
}

TEST_CASE("the search alone nearly always finds the best plan for a few stops under any limits") {
  int missed = 0;
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_crew_instance(random, 3 + seed % 5);
    const Solution optimum = brute_force_for_crews(instance);
    const auto is_reached_by = [&](const Solution& plan) {
      return plan.shortfall == optimum.shortfall && plan.objective <= with_tolerance(optimum.objective);
    };
    TestExecutor executor(instance);
    SearchStage stage;
    stage.offer(Solution(instance, greedy_dispatch(instance, executor.cancel)));
    for (int round = 0; round < 20 && !is_reached_by(stage.best()); ++round)
      stage.step(executor, {}, std::nullopt, false);
    REQUIRE(is_plan(instance, stage.best().routes));
    missed += is_reached_by(stage.best()) ? 0 : 1;
  }
  // It prices the longest route only roughly, and does not look for detours that save time.
  CHECK(missed <= 8);
}

// Random routes, with limits that leave them next to no room and weights that differ by a factor of 10,000.
Instance with_planted_plan(Random& random, Node stops, int repairmen) {
  Instance instance(random_points(random, stops));
  instance.crews.assign(repairmen, instance.crews.front());
  instance.deadline.assign(instance.nodes(), no_limit);
  instance.demand.resize(instance.nodes());
  Routes routes(repairmen);
  for (Node stop = 1; stop <= stops; ++stop) {
    instance.weight[stop] = random.chance(0.3) ? 10000 : 1;
    instance.service[stop] = random.between(10, 60);
    instance.demand[stop] = random.between(1, 30);
    routes[stop % repairmen].push_back(stop);
  }
  for (int crew = 0; crew < repairmen; ++crew) {
    Journey journey(instance, instance.crews[crew], origin);
    for (const Node stop : routes[crew]) {
      journey.serve(stop);
      if (random.chance(0.5)) instance.deadline[stop] = journey.clock() + 1;
    }
    instance.crews[crew].until = journey.clock() + 1;
    instance.crews[crew].capacity = journey.load();
  }
  instance.validate();
  return instance;
}

TEST_CASE("the search serves every stop where a plan was planted among tight limits") {
  int needed_search = 0;
  for (int seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = with_planted_plan(random, 30 + 3 * seed, 3 + seed % 4);
    TestExecutor executor(instance);
    SearchStage stage;
    stage.offer(Solution(instance, greedy_dispatch(instance, executor.cancel)));
    needed_search += stage.best().shortfall ? 1 : 0;
    do {
      stage.step(executor, {}, std::nullopt);
    } while (stage.is_closing_in());
    REQUIRE(is_plan(instance, stage.best().routes));
    REQUIRE_FALSE(stage.best().shortfall);
  }
  CHECK(needed_search > 8);
}

TEST_CASE("plans that begin on clusters keep the starts, shifts, capacities and skills of their crews") {
  for (int seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Instance instance(seed % 3 == 0   ? Metric(random_points(random, 701, 1000))
                      : seed % 3 == 1 ? Metric(random_tree(random, 701))
                                      : random_matrix(random, 701, false));
    instance.more_bases = 1;
    instance.weight.back() = 0;
    instance.crews = {{.starts = {origin, 701}, .returns = true, .count = 2, .capacity = 300},
                      {.starts = {701}, .end = origin, .count = 2, .until = 20000, .skills = {0}}};
    instance.demand.resize(instance.nodes());
    instance.skill.resize(instance.nodes(), no_skill);
    for (Node stop = 1; stop <= instance.stops(); ++stop) {
      instance.demand[stop] = random.between(1, 3);
      if (random.chance(0.2)) instance.skill[stop] = 0;
    }
    instance.validate();
    TestExecutor executor(instance);
    const Solution greedy(instance, greedy_dispatch(instance, executor.cancel));
    const SearchStage stage = searched_from(greedy, 0.1, executor);
    for (const Solution& plan : stage.pool(instance)) REQUIRE(is_plan(instance, plan.routes));
    CHECK(stage.best().beats(greedy));
  }
}

TEST_CASE("a good plan that is adopted is mended before any fresh start") {
  Random random(1);
  Instance instance(random_points(random, 2000, 100000));
  instance.set_repairmen(2);
  TestExecutor executor(instance);
  const Solution greedy(instance, greedy_dispatch(instance, executor.cancel));
  const SearchStage thorough = searched_from(greedy, 1, executor);
  Routes spoiled = thorough.best().routes;
  for (Route& route : spoiled) {
    for (std::size_t place = 1; place < route.size(); place += 200) std::swap(route[place - 1], route[place]);
  }
  SearchStage stage;
  stage.adopt(instance, {{instance, spoiled}});
  while (stage.work() < 0.12) stage.step(executor, {}, 1 - stage.work());
  CHECK(stage.best().objective < std::midpoint(thorough.best().objective, objective_of(instance, spoiled)));
}

TEST_CASE("where clusters mislead, the search improves the best plan instead") {
  Random random(1);
  constexpr Node nodes = 900;
  MatrixMetric matrix{nodes, {}};
  for (int entry = 0; entry < nodes * nodes; ++entry)
    matrix.entries.push_back(entry / nodes == entry % nodes ? 0 : random.between(1, 10000));
  Instance instance(std::move(matrix));
  instance.set_repairmen(3);
  TestExecutor executor(instance);
  const Solution greedy(instance, greedy_dispatch(instance, executor.cancel));
  CHECK(searched_from(greedy, 0.3, executor).best().beats(greedy));
}

// Each base has a site one unit away, whose stops just fill some of the crews. All other ways are long.
Instance with_sites_for_planted_crews(Random& random, int crews, int stops_per_crew) {
  constexpr int sites = 4;
  std::vector<int> site_of{0};
  std::vector<double> demand{0};
  std::vector<Crew> planted;
  const Node stops = crews * stops_per_crew;
  const auto base_of = [&](int site) { return site == 0 ? origin : stops + site; };
  for (int crew = 0; crew < crews; ++crew) {
    const int site = random.below(sites);
    planted.push_back(
        {.starts = {base_of(site), base_of((site + random.between(1, sites - 1)) % sites)}, .capacity = 1});
    random.shuffle(planted.back().starts);
    for (int stop = 0; stop < stops_per_crew; ++stop) {
      site_of.push_back(site);
      demand.push_back(random.between(1, 5 + 3 * crew));
      planted.back().capacity += demand.back();
    }
  }
  site_of.insert(site_of.end(), {1, 2, 3});
  const auto is_base = [&](Node node) { return node == origin || node > stops; };
  MatrixMetric matrix{stops + sites, {}};
  for (Node from = 0; from < stops + sites; ++from) {
    for (Node to = 0; to < stops + sites; ++to)
      matrix.entries.push_back((site_of[from] == site_of[to] ? 0 : 50) +
                               (is_base(from) == is_base(to) ? 0 : 1));
  }
  Instance instance(std::move(matrix));
  instance.more_bases = sites - 1;
  for (const Node base : instance.bases()) instance.weight[base] = 0;
  instance.demand = demand;
  instance.demand.resize(instance.nodes());
  instance.crews = planted;
  instance.closed = true;
  instance.length_weight = 1000;
  return instance;
}

TEST_CASE("crews of different sizes find the starts from which none has to go far") {
  constexpr int crews = 9;
  for (int seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = with_sites_for_planted_crews(random, crews, 6);
    const double optimum = instance.stops() + 2 * (crews + instance.length_weight);
    TestExecutor executor(instance);
    SearchStage stage;
    stage.offer({instance, greedy_dispatch(instance, executor.cancel)});
    const auto is_optimal = [&] { return !stage.best().shortfall && stage.best().objective <= optimum; };
    while (stage.work() < 2 && !is_optimal()) stage.step(executor, {}, std::nullopt, false);
    CHECK(is_optimal());
  }
}

TEST_CASE("larger plans keep every limit, with a checked bound and the same result on any threads") {
  for (int seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_crew_instance(random, 25 + 10 * seed, 6);
    Options options;
    options.effort = 1;
    options.threads = 2;
    const RoutingResult result = solve(instance, options);
    REQUIRE_FALSE(result.internal_error);
    REQUIRE(is_plan(instance, result.solution.routes));
    CHECK_FALSE(Solution(instance, greedy_dispatch(instance, Cancel())).beats(result.solution));
    CHECK(check_bound(instance, result.certificate.value_or(Certificate()), result.lower_bound.value_or(0),
                      result.solution.shortfall)
              .holds);
    options.threads = 3;
    if (seed % 4 == 0) CHECK(solve(instance, options).solution.routes == result.solution.routes);
  }
}

}  // namespace
}  // namespace minlat::testing
