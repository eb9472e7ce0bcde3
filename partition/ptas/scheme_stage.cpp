#include "partition/ptas/scheme_stage.hpp"

#include "engine/core/errors.hpp"
#include "engine/ptas/enumeration/plan.hpp"
#include "engine/ptas/reduction/recombination.hpp"
#include "engine/routing/search/multilevel/unevenness.hpp"
#include "partition/ptas/scheme_units.hpp"
#include "partition/routing/search_stage.hpp"

namespace minlat {
namespace {

// With less work than this many times that of clustering, a route would not get back down to the stops.
constexpr double least_work_per_clustering = 6;
constexpr Work work_per_recombined_stop = 3e-8;

// On even stops a beam search is the quicker start. An outline does better only if it gets this much work for
// each stop, and it waits until the first route has had a share of that.
constexpr Work ample_work_per_stop = 6e-4;
constexpr double share_before_outline = 0.05;
// Over more even stops than this, the luck of the first outline averages out.
constexpr Node most_even_stops = 30'000;

bool is_worth_clustering(const Instance& instance, const SearchProgress& progress) {
  if (!is_long_route(instance) || !search::can_coarsen(instance)) return false;
  // On a tree, moving the visits of subtrees finds as good an outline.
  if (std::holds_alternative<TreeMetric>(instance.metric)) return false;
  const auto [searched, work_left] = progress;
  if (work_left && *work_left < least_work_per_clustering * search::ClusterLevels::work_to_build(instance))
    return false;
  const Work ample = ample_work_per_stop * instance.stops();
  const bool has_time =
      work_left ? *work_left >= std::max(ample, 2 * searched) && searched >= share_before_outline * ample
                : searched >= ample;
  return (has_time && instance.stops() <= most_even_stops) || search::has_uneven_stops(instance);
}

Solution recombined(const Instance& instance, const std::vector<Solution>& pool, Work& work) {
  Routes routes;
  for (const Solution& solution : pool) routes.push_back(solution.routes.front());
  work += work_per_recombined_stop * instance.nodes() * routes.size();
  return recombine_routes(instance, routes);
}

}  // namespace

void settle_scheme(const Instance& instance, Settings& settings) {
  if (settings.exhaustive) {
    if (!settings.scheme) throw UsageError("`exhaustive` runs the scheme: drop `scheme=false`");
    settle_exhaustive(instance, settings);
  } else {
    if (!settings.oracle.empty()) throw UsageError("`oracle` needs `exhaustive`");
    heuristic_time_grid(settings);
  }
}

void SchemeStage::step(Executor& executor, const Settings& settings, const std::vector<Solution>& pool,
                       const SearchProgress& progress) {
  Work work = 0;
  const WorkerContext& context = executor.context();
  std::optional<SchemeOutcome> outcome;
  if (settings.exhaustive) {
    outcome = enumeration_.step({context.instance(), context.derived<WeightLevels>(), settings,
                                 context.cancel(), settings.width, executor.rounds(), executor.rounds()},
                                work);
  } else {
    const Instance& instance = context.instance();
    const bool clusters = !outlines_ && is_worth_clustering(instance, progress);
    if (clusters) LevelContexts::of(executor);
    std::vector<Solution> known = pool;
    if (pool.size() > 1 && instance.repairmen() == 1 && !instance.has_release_dates()) {
      known.insert(known.begin(), recombined(instance, pool, work));
      if (known[0].objective >= known[1].objective) known.erase(known.begin());
    }
    outcome = heuristic_pass(instance, settings, known, clusters, executor.rounds_in<WindowUnit>(),
                             context.cancel(), work);
    if (known.size() > pool.size()) outcome->stitched.push_back(std::move(known.front()));
    if (clusters) {
      outlines_.emplace();
      work += search::ClusterLevels::work_to_build(instance);
    }
  }
  work_ += work;
  finished_ = outcome.has_value();
  if (outcome) outcome_ = std::move(*outcome);
}

std::optional<Solution> SchemeStage::step_outline(Executor& executor, const Settings& settings,
                                                  const Solution& best, const SearchProgress& progress) {
  if (!outlines_) return std::nullopt;
  const WorkerContext& context = executor.context();
  const LevelContexts& contexts = LevelContexts::of(executor);
  const search::OutlineSearch::Runners run{
      [&](int level) { return executor.rounds_in<LevelUnit<search::IslandTask>>(level); },
      [&](int level) { return executor.rounds_in<LevelUnit<search::PathTask>>(level); },
      [&](int level) -> const auto& { return region_neighbours(executor, contexts.at(level)); }};
  const auto known = [&] {
    Routes routes = best.routes;
    for (const Solution& solution : stitched()) routes.push_back(solution.routes.front());
    return routes;
  };
  std::optional<Route> ready =
      outlines_->step({context.instance(), context.cancel(), settings.width, progress.work_left},
                      contexts.levels(), run, known, progress.searched, settings.seed);
  if (!ready) return std::nullopt;
  return Solution(context.instance(), {std::move(*ready)});
}

}  // namespace minlat
