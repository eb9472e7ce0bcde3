#include "partition/search_ratio/ratio_run.hpp"

#include <fmt/format.h>

#include <limits>

#include "engine/core/errors.hpp"
#include "engine/core/tolerance.hpp"
#include "partition/routing/bounds/bound_stage.hpp"
#include "partition/runtime/serial_executor.hpp"

namespace minlat {

ReplyUnit::Result ReplyUnit::run(const WorkerContext& context) const {
  return best_reply(search_ratio::reweighted(context.instance(), task.weights), task, context.cancel());
}

ReplyBoundUnit::Result ReplyBoundUnit::run(const WorkerContext& context) const {
  const Instance instance = search_ratio::reweighted(context.instance(), task.reply.weights);
  const search_ratio::Reply reply = best_reply(instance, task.reply, context.cancel());
  Solution best(instance, {reply.route});
  SerialExecutor executor(instance, context.cancel());
  Settings settings;
  settings.seed = task.reply.seed;
  BoundStage stage;
  do {
    stage.step(executor, settings, best);
    best.keep_better(stage.exact());
  } while (!stage.finished() && stage.work() < task.work && stage.lower_bound() < task.enough);
  // A wrong bound might still be below the ratio. As infinity it is sure to be reported.
  const bool is_wrong = is_too_high(stage.lower_bound(), best.objective);
  return {{best.routes.front(), reply.work + stage.work()},
          is_wrong ? std::numeric_limits<double>::infinity() : stage.lower_bound(),
          stage.finished()};
}

RatioRun::RatioRun(const Instance& instance, const Options& options) : Run(options, instance.stops()) {
  instance.validate();
  if (instance.closed || instance.repairmen() != 1 || instance.latency_weight != 1 ||
      instance.length_weight != 0) {
    throw InputError("the search ratio has one repairman, open routes and an objective of its own");
  }
  if (const std::optional<Feature> feature = single_depot_features.first_missing(instance))
    throw InputError(fmt::format("the search ratio is not defined for {}", name_of(*feature)));
  if (options.exhaustive || !options.improve || !options.bound || options.initial_routes ||
      options.initial_order) {
    throw UsageError("the search ratio has no stages to choose, and takes no initial solution");
  }
  if (!instance.has_unit_weights())
    notes.emplace_back("The stops' weights play no part in the search ratio.");
}

std::string_view RatioRun::begin(const WorkerContext& context) {
  game.start(context.instance(), settings.seed);
  return "first route";
}

PlayedTurn RatioRun::play_turn(const TurnTerms& terms) {
  Executor& executor = terms.executor;
  const Instance& instance = executor.context().instance();
  const Cancel& cancel = executor.context().cancel();
  const Work work_before = game.work();
  const bool is_bounding = game.bound_is_due(settings.epsilon);
  if (is_bounding) {
    // The default width is two units for each worker, and these are long, so each worker gets one.
    const auto tasks =
        game.plan_bounds(instance, lanes_of(settings.width), settings.epsilon, terms.work_left);
    game.merge_bounds(instance, tasks, executor.rounds_in<ReplyBoundUnit>()(tasks), cancel);
  } else {
    search_ratio::Pricing pricing = game.plan_pricing(instance, settings.width);
    auto replies = executor.rounds_in<ReplyUnit>()(pricing.tasks);
    game.merge_pricing(instance, std::move(pricing.hidings), std::move(replies), cancel);
  }
  return {is_bounding ? "bound" : "pricing", false, game.work() - work_before};
}

// Each round solves latency problems, so this is more than a run for routes gets.
double RatioRun::default_seconds() const { return std::clamp(0.1 * size, 2.0, 60.0); }

SearchRatioResult RatioRun::result() const {
  SearchRatioResult result;
  describe(result);
  result.solution = game.strategy();
  return result;
}

}  // namespace minlat
