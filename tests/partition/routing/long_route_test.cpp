
#include "engine/routing/construction/greedy_dispatch.hpp"
#include "partition/routing/routing_run.hpp"
#include "partition/runtime/width.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/test_executor.hpp"

namespace minlat::testing {
namespace {

RoutingRun unbounded_run(const Instance& instance, bool scheme) {
  Options options;
  options.bound = false;
  options.scheme = scheme;
  RoutingRun run(instance, options);
  run.settings.width = 2;
  return run;
}

// This executor finishes only every other unit of a round, as if the clock had ended it.
class HalfDoneExecutor : public Executor {
 public:
  explicit HalfDoneExecutor(const Instance& instance) : context_(instance, cancel_) {}

  const WorkerContext& context() const override { return context_; }
  int count() const override { return 1; }

 private:
  void run_round(Round& round) override {
    for (int unit = 0; unit < round.size(); unit += 2) round.run(unit, context_);
  }

  Cancel cancel_;
  WorkerContext context_;
};

}  // namespace

TEST_CASE("on towns the scheme makes a route of its own, whose value is real") {
  Random random(1);
  Instance instance(random_towns(random, 3500));
  instance.closed = GENERATE(false, true);
  TestExecutor executor(instance);
  const Solution greedy(instance, greedy_dispatch(instance, executor.cancel));
  SchemeStage stage;
  stage.step(executor, {}, {greedy});
  const SchemeSummary summary = stage.summary().value_or(SchemeSummary());
  for (const Solution& stitched : stage.stitched()) REQUIRE(is_complete(instance, stitched.routes));
  CHECK(summary.route_objective == stage.stitched().front().objective);
  CHECK(summary.route_objective <= summary.value);
  CHECK(summary.route_objective < 0.95 * greedy.objective);
  CHECK(stage.outline_is_due({}));
}

TEST_CASE("even stops get outlines only with ample work") {
  Random random(2);
  const Instance instance(random_points(random, 3500, 100000));
  TestExecutor executor(instance);
  const Solution greedy(instance, greedy_dispatch(instance, executor.cancel));
  SchemeStage stage;
  stage.step(executor, {}, {greedy}, {.searched = 0.2, .work_left = 0.5});
  CHECK_FALSE(stage.outline_is_due({}));
  stage.step(executor, {}, {greedy}, {.searched = 0.2, .work_left = 10});
  CHECK(stage.outline_is_due({}));
}

TEST_CASE("an outline reaches the stops and wins, also if each of its rounds is cut short once") {
  Random random(3);
  const Instance instance(random_towns(random, 3200));
  TestExecutor executor(instance);
  HalfDoneExecutor half_done(instance);
  RoutingRun run = unbounded_run(instance, true);
  run.begin(executor.context());
  while (!run.scheme.finished()) run.play_turn({executor});
  const double opening = run.objective();
  RoutingRun disturbed = run;
  while (run.scheme.outline_is_due({})) {
    CHECK(run.play_turn({executor}).stage == "outline");
    REQUIRE_THROWS_AS(disturbed.play_turn({half_done}), Cancelled);
    disturbed.play_turn({executor});
    REQUIRE(disturbed.work() == run.work());
  }
  REQUIRE(disturbed.best.routes == run.best.routes);
  run.play_turn({executor});
  REQUIRE(is_complete(instance, run.best.routes));
  CHECK(run.objective() < 0.95 * opening);
}

TEST_CASE("a round that is cut short keeps the gains of its finished units, unless the run has an effort") {
  const auto [stops, repairmen] = GENERATE(table<Node, int>({{200, 1}, {3500, 1}, {1000, 4}}));
  Random random(stops);
  Instance instance(random_points(random, stops, 10000));
  instance.set_repairmen(repairmen);
  HalfDoneExecutor executor(instance);
  for (const bool has_effort : {true, false}) {
    RoutingRun run = unbounded_run(instance, false);
    run.settings.width = 4;
    if (has_effort) run.limits.effort = 1;
    run.begin(executor.context());
    const double before = run.objective();
    REQUIRE_THROWS_AS(run.step(Turn::search, executor, std::nullopt), Cancelled);
    REQUIRE(is_complete(instance, run.best.routes));
    CHECK((run.objective() < before) == !has_effort);
  }
}

TEST_CASE("a width is lowered for the time or the memory, and says so") {
  RoutingRun run;
  run.size = 1000;
  run.limits.seconds = 4;
  const AffordableWidth hurried = affordable_width(run, 512, 2);
  CHECK(hurried.width == 8);
  CHECK_THAT(hurried.note.value_or(""),
             ContainsSubstring("from 512 to 8") && ContainsSubstring("`time_limit`"));
  CHECK_FALSE(affordable_width(run, 512, 256).note);

  run.limits.effort = 1;
  CHECK(affordable_width(run, 512, 2).width == 512);
  const AffordableWidth huge = affordable_width(run, most_width, 2);
  CHECK(huge.width == affordable_width(run, most_width, 1000).width);
  CHECK_THAT(huge.note.value_or(""), ContainsSubstring("memory"));
}

}  // namespace minlat::testing
