#include "partition/routing/routing_run.hpp"

#include <fmt/format.h>

#include "engine/core/errors.hpp"
#include "engine/routing/construction/first_routes.hpp"
#include "engine/routing/construction/insertion.hpp"
#include "partition/routing/construction.hpp"
#include "partition/routing/levels.hpp"

namespace minlat {
namespace {

// The tables of an enumeration do not depend on the width, so it can always use every worker.
Settings scheme_settings(Settings settings, const Executor& executor) {
  if (settings.exhaustive) settings.width = std::max(settings.width, executor.count());
  return settings;
}

}  // namespace

RoutingRun::RoutingRun(const Instance& instance, const Options& options)
    : StagedRunOf(options, instance.stops()) {
  instance.validate();
  settle_scheme(instance, settings);
  if (const std::optional<Feature> feature = single_depot_features.first_missing(instance);
      feature && settings.scheme) {
    settings.scheme = false;
    notes.push_back(
        fmt::format("The paper's scheme does not cover {}, and was left out.", name_of(*feature)));
  }
  if (options.initial_order) throw UsageError("`initial_order` is for jobs; routes take `initial_routes`");
  if (!options.initial_routes) return;
  if (!is_plan(instance, *options.initial_routes)) {
    throw InputError(
        "`initial_routes` must keep every limit and visit no stop twice, with no more routes than repairmen");
  }
  best = {instance, with_missing_stops(instance, *options.initial_routes)};
  search.adopt(instance, {best});
}

void RoutingRun::offer(const Solution& solution) {
  best.keep_better(solution);
  search.offer(solution);
}

std::string_view RoutingRun::begin(const WorkerContext& context) {
  offer({context.instance(), first_routes(context.instance())});
  return "first routes";
}

void RoutingRun::step(Turn turn, Executor& executor, std::optional<Work> search_work_left) {
  const Instance& instance = executor.context().instance();
  switch (turn) {
    case Turn::dispatch:
      construct(executor, search_work_left);
      break;
    case Turn::bound:
      bound.step(executor, settings, best);
      settle_bound();
      break;
    case Turn::scheme:
      scheme.step(executor, scheme_settings(settings, executor),
                  search.work() > 0 ? search.pool(instance) : std::vector{best},
                  {search.work(), search_work_left});
      for (const Solution& stitched : scheme.stitched()) offer(stitched);
      break;
    case Turn::search:
      improve(executor, search_work_left);
      break;
    case Turn::outline:
      if (auto ready = scheme.step_outline(executor, settings, best, {search.work(), search_work_left})) {
        best.keep_better(*ready);
        search.challenge(std::move(*ready));
      }
      break;
  }
}

std::function<std::any()> RoutingRun::preparing_job(Executor& executor) const {
  if (!settings.improve || !is_long_route(executor.context().instance())) return {};
  return [&executor] {
    region_neighbours(executor, executor.context());
    return std::any();
  };
}

std::optional<int> RoutingRun::aim_bound(const WorkerContext& context) {
  bound.aim(best);
  return bound.next_lanes(context.instance(), settings.width);
}

std::function<std::any()> RoutingRun::bound_job(Executor& executor) const {
  return [&executor, stage = bound, settings = settings]() mutable -> std::any {
    stage.step(executor, settings, {});
    return std::move(stage);
  };
}

void RoutingRun::take_in_bound(std::any&& outcome) {
  bound = std::any_cast<BoundStage>(std::move(outcome));
  settle_bound();
}

void RoutingRun::settle_bound() {
  bound.compare_with(best);
  if (bound.exact().beats(best)) offer(bound.exact());
}

void RoutingRun::construct(Executor& executor, std::optional<Work> work_left) {
  const Instance& instance = executor.context().instance();
  try {
    for (const Solution& built :
         executor.run(construction_units(instance, settings.improve, settings.width, work_left)))
      offer(built);
  } catch (const CutShort<Solution>& cut) {
    // A resumed run builds the same again, so this keeps it repeatable.
    for (const std::optional<Solution>& built : cut.finished) {
      if (built) offer(*built);
    }
    throw;
  }
}

void RoutingRun::improve(Executor& executor, std::optional<Work> work_left) {
  try {
    search.step(executor, settings, work_left, !limits.effort);
  } catch (const Cancelled&) {
    best.keep_better(search.best());
    throw;
  }
  best.keep_better(search.best());
}

}  // namespace minlat
