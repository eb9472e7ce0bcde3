#include <cmath>

#include "engine/core/errors.hpp"
#include "engine/ptas/enumeration/guarantee.hpp"
#include "engine/ptas/enumeration/plan.hpp"
#include "engine/routing/construction/first_routes.hpp"
#include "partition/ptas/scheme_stage.hpp"
#include "tests/partition/ptas/scheme_by_definition.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/test_executor.hpp"

namespace minlat::testing {
namespace {

constexpr double slack = 1 + 1e-8;
const std::vector<TimeGrid> grids{{3, 1}, {2, 2}, {1.5, 3}, {2, 6}};

Settings on_grid(const TimeGrid& grid, bool exhaustive = true, const std::string& oracle = "") {
  Settings settings;
  settings.exhaustive = exhaustive;
  settings.delta = grid.delta;
  settings.segments = grid.segments;
  settings.oracle = oracle;
  return settings;
}

SchemeStage run_scheme(const Instance& instance, const Settings& settings,
                       const std::vector<Solution>& pool = {}) {
  TestExecutor executor(instance);
  SchemeStage stage;
  while (!stage.finished()) stage.step(executor, settings, pool);
  return stage;
}

SchemeSummary summary_of(const SchemeStage& stage) {
  REQUIRE(stage.summary());
  return stage.summary().value_or(SchemeSummary());
}

// optimum <= stitched routes <= value <= guarantee * optimum, as far as each is promised.
void check_chain(const Instance& instance, const SchemeStage& stage, double optimum) {
  const SchemeSummary summary = summary_of(stage);
  for (const Solution& stitched : stage.stitched()) REQUIRE(is_complete(instance, stitched.routes));
  REQUIRE(summary.route_objective == objective_of(instance, stage.stitched().front().routes));
  REQUIRE(optimum <= summary.route_objective * slack);
  Random random(1);
  if (obeys_triangle_inequality(instance, random_route(random, instance.stops()))) {
    REQUIRE(summary.route_objective <= summary.value * slack);
  }
  if (summary.guarantee) REQUIRE(summary.value <= *summary.guarantee * optimum * slack);
}

void check_tables(const SchemeStage& stage, const SchemeByDefinition& definition, const CountGrid& grid) {
  REQUIRE(summary_of(stage).value == Approx(definition.value()).epsilon(1e-9));
  for (const WindowTable& table : stage.outcome().tables) {
    const SchemeByDefinition::Table* expected =
        definition.table(table.window().offset, table.window().number);
    int wrong = 0;
    for (Level after = 1; expected != nullptr && after <= grid.top(); ++after) {
      for (Level before = 0; before < after; ++before) {
        const auto found =
            expected->find({static_cast<int>(grid.counts[before]), static_cast<int>(grid.counts[after])});
        const double entry = table.entry(before, after);
        if (found == expected->end() ? !std::isinf(entry) : entry != Approx(found->second).epsilon(1e-9))
          ++wrong;
      }
    }
    REQUIRE(wrong == 0);
  }
}

void check_against_definition(const Instance& instance, const TimeGrid& grid,
                              const std::vector<std::string>& oracles) {
  const SchemeByDefinition definition(instance, grid.delta, grid.segments);
  const double optimum = brute_force(instance).objective;
  for (const std::string& oracle : oracles) {
    CAPTURE(grid.delta, grid.segments, oracle);
    const SchemeStage stage = run_scheme(instance, on_grid(grid, true, oracle));
    check_tables(stage, definition, WeightLevels(instance, Cancel()).grid());
    check_chain(instance, stage, optimum);
  }
}

// Any mixture of the variants of section 4, on the given distances.
Instance with_variants(Random& random, Metric metric, int least_weight) {
  Instance instance(std::move(metric));
  const bool weights = random.chance(0.5);
  const bool releases = random.chance(0.4);
  for (Node stop = 1; stop < instance.nodes(); ++stop) {
    if (weights) instance.weight[stop] = random.between(least_weight, 4);
    if (releases) instance.release[stop] = random.below(80);
  }
  if (random.chance(0.4)) instance.length_weight = random.between(1, 9);
  if (random.chance(0.3)) instance.latency_weight = 0.5 * random.below(4);
  if (random.chance(0.4)) instance.set_repairmen(2);
  return instance;
}

TEST_CASE("ranks number the count vectors, column by column, and unrank undoes them") {
  const CountRanks ranks(5, 4);
  REQUIRE(ranks.column_begin(6) == count_vectors(5, 4));
  for (Rank rank = 1; rank < ranks.column_begin(6); ++rank) {
    const CountVector vector = ranks.unrank(rank);
    const CountVector before = ranks.unrank(rank - 1);
    REQUIRE((std::ranges::is_sorted(vector) && ranks.rank(vector) == rank));
    REQUIRE((before.back() < vector.back() || (before.back() == vector.back() && before > vector)));
  }
  const CountVector far{3, 17, 17, 40, 41, 77, 98, 99, 100};
  CHECK(CountRanks(100, 9).unrank(CountRanks(100, 9).rank(far)) == far);
}

TEST_CASE("the exhaustive tables and value are those of the definitions, for any distances") {
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance(random_metric(random, seed < 4 ? seed : 5));
    check_against_definition(instance, grids[seed % grids.size()], {"exact"});
  }
}

TEST_CASE("windows with many more segments than their core have the tables of the definitions") {
  for (int seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    check_against_definition(with_variants(random, random_metric(random, 4), 1), {1.34, 24}, {"exact"});
  }
}

TEST_CASE("the tree oracle gives the tables of the definitions too") {
  for (int seed = 0; seed < 16; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    check_against_definition(Instance(random_tree(random, 5, 2)), grids[seed % grids.size()], {"tree"});
  }
}

TEST_CASE("weights, release dates, the length term and fleets give the tables of the definitions") {
  for (int seed = 0; seed < 48; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool is_tree = random.chance(0.5);
    const Instance instance =
        with_variants(random, is_tree ? random_tree(random, 4, 1) : random_metric(random, 4), 1);
    std::vector<std::string> oracles{"exact"};
    if (is_tree && !instance.has_release_dates()) oracles.emplace_back("tree");
    check_against_definition(instance, grids[seed % grids.size()], oracles);
  }
}

TEST_CASE("every oracle keeps its guarantee on mixtures of the variants") {
  for (int seed = 0; seed < 90; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool is_portal = seed % 9 == 0;
    const bool is_tree = seed % 3 == 1;
    const Node stops = is_portal ? 3 : 6;
    const Instance instance = with_variants(
        random, is_tree ? Metric(random_tree(random, stops, 2)) : random_points(random, stops), 0);
    Settings settings = on_grid(grids[random.below(is_portal ? 1 : 3)], true,
                                is_portal ? "portal"
                                : is_tree ? "tree"
                                          : "exact");
    settings.oracle_options = {
        .rounding_loss = 0.1 * random.below(3), .portals = 69, .crossings = 8, .shifts = 1};
    const SchemeStage stage = run_scheme(instance, settings);
    REQUIRE(summary_of(stage).guarantee);
    check_chain(instance, stage, brute_force(instance).objective);
  }
}

TEST_CASE("there is a guarantee exactly where the paper's conditions hold, and a note where not") {
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_instance(random, 5);
    const SchemeStage stage = run_scheme(instance, on_grid({2, 2}));
    const bool holds = instance.is_symmetric() && !instance.closed && !instance.has_service_times() &&
                       obeys_triangle_inequality(instance, {1, 2, 3, 4, 5});
    REQUIRE(summary_of(stage).guarantee.has_value() == holds);
    REQUIRE(stage.notes().empty() == holds);
    check_chain(instance, stage, brute_force(instance).objective);
  }
  // Rounded to the nearest, the way from 0 to 2 is longer than that by way of 1.
  CHECK_FALSE(obeys_triangle_inequality(
      Instance(PointMetric{{0, 1, 2}, {0, 1, 2}, {}, Norm::euclidean, Rounding::nearest}), {1, 2}));
}

TEST_CASE("with its defaults the portal oracle gives a value but no guarantee") {
  Random random(5);
  const Instance instance(random_points(random, 4));
  const SchemeStage stage = run_scheme(instance, on_grid({2, 2}, true, "portal"));
  CHECK_FALSE(summary_of(stage).guarantee);
  check_chain(instance, stage, brute_force(instance).objective);
}

TEST_CASE("ranges that are cut anywhere give the table of the whole range") {
  Random random(2);
  const Instance instance(random_points(random, 7));
  const Cancel cancel;
  const WorkerContext context(instance, cancel);
  const CountGrid& grid = context.derived<WeightLevels>().grid();
  const Window window = TimeGrid{1.5, 5, 10}.window(1, 2);
  const Rank vectors = CountRanks(7, 5).column_begin(8);
  const auto table_of = [&](Rank size) {
    std::vector<CountVector> found;
    for (Rank first = 0; first < vectors; first += size) {
      const RangeTask task{window, {}, {0, first, std::min(first + size, vectors), 0, {}, {}}};
      std::ranges::copy(task.run(context.derived<WeightLevels>(), cancel).found, std::back_inserter(found));
    }
    const WindowTable table(window, grid, found);
    std::vector<double> entries;
    for (Level after = 0; after <= 7; ++after) {
      for (Level before = 0; before < after; ++before) entries.push_back(table.entry(before, after));
    }
    return entries;
  };
  // A range of one vector is the plain enumeration.
  for (const Rank size : {Rank{7}, Rank{100}, vectors}) CHECK(table_of(size) == table_of(1));
}

TEST_CASE("neither the width nor a cancelled round changes an exhaustive outcome") {
  Random random(1);
  const Instance instance(random_points(random, 17));
  Settings settings = on_grid({1.8, 5});
  const SchemeStage undisturbed = run_scheme(instance, settings);
  TestExecutor executor(instance);
  SchemeStage stage;
  stage.step(executor, settings, {});
  int rounds = 0;
  for (; !stage.finished(); ++rounds) {
    settings.width = random.between(1, 5);
    executor.cancel.request();
    REQUIRE_THROWS_AS(stage.step(executor, settings, {}), Cancelled);
    executor.cancel.reset();
    stage.step(executor, settings, {});
  }
  CHECK(rounds > 2);
  CHECK(summary_of(stage).value == summary_of(undisturbed).value);
  CHECK(stage.stitched().front().routes == undisturbed.stitched().front().routes);
}

TEST_CASE("epsilon chooses the fewest segments whose guarantee is within it") {
  Random random(1);
  const Instance instance(random_points(random, 5));
  Settings settings;
  for (const auto& [epsilon, segments] : {std::pair{11.0, 1}, {3.0, 5}, {2.0, 9}, {1.0, 24}, {0.1, 1321}}) {
    settings.epsilon = epsilon;
    const TimeGrid times = choices_of(instance, settings).times;
    CHECK(times.segments == segments);
    CHECK((times.guarantee() <= 1 + epsilon && times.lets_tours_return()));
  }
  settings.epsilon = 0;
  CHECK_THROWS_AS(choices_of(instance, settings), UsageError);
  settings = on_grid({2, 2});
  settings.epsilon = 1;
  CHECK_THROWS_AS(choices_of(instance, settings), UsageError);
}

TEST_CASE("a plan counts the windows and vectors of its run, and its work") {
  Random random(1);
  const Instance instance(random_points(random, 9));
  const SchemePlan plan = plan_of(instance, on_grid({1.5, 3}));
  const SchemeStage stage = run_scheme(instance, on_grid({1.5, 3}));
  CHECK(plan.windows == stage.outcome().tables.size());
  CHECK(plan.vectors_per_window == 220);
  CHECK(plan.work == Approx(stage.work()).epsilon(0.5));
  CHECK(plan.promise.guarantee == summary_of(stage).guarantee);
}

TEST_CASE("a run that could never end, or whose weights have no whole unit, is refused") {
  Random random(1);
  Settings settings = on_grid({2, 6});
  CHECK_THROWS_WITH(settle_scheme(Instance(random_points(random, 100)), settings),
                    ContainsSubstring("default mode"));
  Instance instance(random_points(random, 3));
  instance.weight[1] = 0.25;
  CHECK_NOTHROW(settle_scheme(instance, settings));
  instance.weight[1] = 1.0 / 3;
  CHECK_THROWS_AS(settle_scheme(instance, settings), UsageError);
}

TEST_CASE("the default scheme stitches whole routes within its value, for every kind of instance") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance =
        random_instance(random, seed % 3 == 0 ? random.between(50, 150) : random.below(7));
    const std::vector<Solution> pool{{instance, first_routes(instance)},
                                     {instance, {random_route(random, instance.stops())}}};
    const SchemeStage stage =
        run_scheme(instance, seed % 2 == 0 ? Settings() : on_grid(grids[random.below(4)], false), pool);
    REQUIRE_FALSE(summary_of(stage).guarantee);
    check_chain(instance, stage, 0);
  }
}

TEST_CASE("the default value lies between the exhaustive one and the guarantee times the pool's best") {
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance(random_points(random, 6));
    const TimeGrid& grid = grids[seed % grids.size()];
    const Solution best = brute_force(instance);
    const double value = summary_of(run_scheme(instance, on_grid(grid, false), {best})).value;
    REQUIRE(value * slack >= summary_of(run_scheme(instance, on_grid(grid))).value);
    REQUIRE(value <= grid.guarantee() * best.objective);
  }
}

TEST_CASE("the heuristic oracle leaves out a stop that an early window cannot afford") {
  const Instance instance(PointMetric{{0, 1, 1000, 2, 3, 4}, std::vector<double>(6), {}});
  const Solution detour(instance, {{1, 2, 3, 4, 5}});
  const SchemeStage stage = run_scheme(instance, {}, {detour});
  CHECK(stage.stitched().front().routes == Routes{{1, 3, 4, 5, 2}});
}

TEST_CASE("the default tables stay small for many stops") {
  Random random(1);
  const Instance instance(random_points(random, 20000, 100000));
  const SchemeStage stage = run_scheme(instance, {}, {{instance, first_routes(instance)}});
  check_chain(instance, stage, 0);
  for (const WindowTable& table : stage.outcome().tables) CHECK(table.top() < 64);
}

}  // namespace
}  // namespace minlat::testing
