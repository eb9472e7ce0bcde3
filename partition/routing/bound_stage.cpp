#include "partition/routing/bound_stage.hpp"

#include <fmt/format.h>

#include "engine/core/tolerance.hpp"
#include "engine/routing/bounds/exact/subset_dp.hpp"
#include "engine/routing/bounds/expansion.hpp"
#include "engine/routing/bounds/precision.hpp"
#include "engine/routing/bounds/profile/profile_bound.hpp"
#include "engine/routing/bounds/profile/tree_dp.hpp"
#include "partition/routing/bound_units.hpp"

namespace minlat {
namespace {

using bounds::ng_route::Network;

// The opening delays the first search, so only quick methods belong to it.
constexpr Work most_opening_work = 0.1;
// A round takes this share of its method's work so far. Then little is lost when a run ends.
constexpr double task_share = 0.15;
constexpr Work least_task_work = 0.002;
constexpr Work most_task_work = 3;
// The dynamic program over subsets is sure to finish the proof, so it waits for only this share of its cost.
constexpr double share_before_subsets = 0.2;

// On shorter routes the ng-route bound soon proves the optimum, and on much shorter ones segments are too
// coarse.
constexpr int stops_for_segments_first = 60;
constexpr int least_stops_of_route_for_segments = 8;
// Segments stall at about this gap, which the ng-route bound soon passes on somewhat longer routes too.
constexpr double tight_epsilon = 0.02;
constexpr int stops_for_segments_first_if_tight = 130;
constexpr double mebibyte = 1 << 20;

template <class State>
State& started(std::optional<State>& state) {
  return state ? *state : state.emplace();
}

// The number of tasks that a round has at least. At the default width that is one for each worker.
int lanes_of(const Settings& settings) { return std::max(1, settings.width / 2); }

}  // namespace

void BoundStage::step(Executor& executor, const Settings& settings, const Solution& best) {
  if (!opened_) {
    open(executor);
  } else if (direct_is_due() || (!covers(best) && !deferred_.empty())) {
    run_direct(executor, {deferred_.front().method});
    deferred_.erase(deferred_.begin());
  } else if (const std::optional<BoundMethod> method = race_.next(); method && covers(best)) {
    run_iterative(*method, executor, settings, best);
  }
  if (!race_.has_entrants()) enter_methods(executor.context(), settings);
  const Solution& leader = exact_.beats(best) ? exact_ : best;
  const double objective = leader.objective;
  race_.set_objective(objective);
  finished_ = deferred_.empty() && !race_.next();
  if (!covers(leader) || lower_bound_ < objective * (1 - bounds::optimality_tolerance)) return;
  // A bound that is wrong stays as it is, for the run to report.
  if (!is_too_high(lower_bound_, objective)) lower_bound_ = objective;
  finished_ = true;
}

Certificate BoundStage::certificate() const {
  Certificate certificate{method_,
                          method_ == BoundMethod::ng_route ? prover_.proof() : bounds::ng_route::Proof()};
  if (method_ == BoundMethod::segments && segments_) certificate.segments = segments_->proof();
  if (method_ == BoundMethod::tree_lp && tree_lp_) certificate.tree_lp = tree_lp_->proof();
  if (method_ == BoundMethod::time_indexed && time_indexed_)
    certificate.time_indexed = time_indexed_->proof();
  return certificate;
}

// A slow direct method waits until the iterative ones have had as much work, since they often do better.
bool BoundStage::direct_is_due() const {
  if (deferred_.empty()) return false;
  const auto [method, work] = deferred_.front();
  const double share = method == BoundMethod::subsets ? share_before_subsets : 1;
  return !race_.next() || work_ + race_.next_work() >= share * work;
}

void BoundStage::open(Executor& executor) {
  const Instance& instance = RelaxedContext::of(executor.context()).instance();
  std::vector<DirectMethod> direct{
      {BoundMethod::moats, bounds::moat_work(instance)},
      {BoundMethod::expansion, bounds::expansion_work(instance)},
      {BoundMethod::subtrees, bounds::tree_dp_work(instance)},
      {BoundMethod::subsets, bounds::subset_work(executor.context().instance())}};
  std::ranges::stable_sort(direct, {}, &DirectMethod::work);
  std::vector<BoundMethod> methods{BoundMethod::simple, BoundMethod::intervals};
  if (const auto& reach = executor.context().derived<RelaxedContext>().reach()) {
    methods.push_back(BoundMethod::reach);
    shortfall_ = reach->shortfall;
  }
  for (const DirectMethod& each : direct) {
    if (each.work <= most_opening_work) methods.push_back(each.method);
  }
  run_direct(executor, methods);
  std::erase_if(direct, [](const DirectMethod& each) {
    return each.work <= most_opening_work || each.work == bounds::infinity;
  });
  deferred_ = std::move(direct);
  opened_ = true;
}

void BoundStage::run_direct(Executor& executor, const std::vector<BoundMethod>& methods) {
  std::vector<DirectBoundUnit> units;
  units.reserve(methods.size());
  for (const BoundMethod method : methods) units.push_back({method});
  const std::vector<bounds::Finding> findings = executor.run(units);
  for (std::size_t i = 0; i < units.size(); ++i) {
    work_ += findings[i].work;
    keep_exact(executor.context(), methods[i], findings[i].solution);
    raise(executor.context(), findings[i].bound, methods[i]);
  }
  // The other bounds say nothing of plans that must leave out more than the stops that are out of reach.
  if (exact_.shortfall > shortfall_) {
    shortfall_ = exact_.shortfall;
    lower_bound_ = exact_.objective;
    method_ = BoundMethod::subsets;
  }
}

// The order is that of the methods' chances: the first is tried first.
void BoundStage::enter_methods(const WorkerContext& context, const Settings& settings) {
  using bounds::segments::Ascent;
  const Instance& whole = context.instance();
  const Instance& instance = RelaxedContext::of(context).instance();
  const Work ng_route_work = lanes_of(settings) * bounds::ng_route::least_work(instance);
  const bool wants_tight_proof = settings.epsilon.value_or(1) < tight_epsilon;
  const bool is_small =
      instance.stops() < (wants_tight_proof ? stops_for_segments_first_if_tight : stops_for_segments_first);
  // Only the time-indexed bound sees release dates, and any limit but a capacity.
  const bool is_timed =
      whole.has_release_dates() || !single_depot_features.with({Feature::capacities}).cover(whole);
  const auto enter_time_indexed = [&] {
    if (TimeIndexedBound::supports(whole))
      race_.enter(BoundMethod::time_indexed, TimeIndexedBound::least_work(whole));
  };
  if (is_timed) enter_time_indexed();
  if (ng_route_work > 0 && is_small) race_.enter(BoundMethod::ng_route, ng_route_work);
  if (TreeBound::supports(instance)) race_.enter(BoundMethod::tree_lp, least_task_work);
  if (Ascent::supports(instance) &&
      instance.stops() / instance.repairmen() >= least_stops_of_route_for_segments) {
    if (Ascent::least_memory(instance) <= settings.bound_memory * mebibyte) {
      race_.enter(BoundMethod::segments, Ascent::run_up_work(instance));
    } else if (notes_.empty()) {
      notes_.push_back(
          fmt::format("The segment relaxation was left out. It needs a `bound_memory` of at least {} MiB.",
                      std::ceil(Ascent::least_memory(instance) / mebibyte)));
    }
  }
  if (ng_route_work > 0 && !is_small) race_.enter(BoundMethod::ng_route, ng_route_work);
  if (!is_timed && instance.repairmen() > 1) enter_time_indexed();
}

void BoundStage::record(const WorkerContext& context, BoundMethod method, const auto& state) {
  work_ += state.work() - race_.work_of(method);
  race_.record(method, raise(context, state.bound(), method), state.work(),
               state.finished() ? std::nullopt : std::optional(state.next_work()));
}

void BoundStage::run_iterative(BoundMethod method, Executor& executor, const Settings& settings,
                               const Solution& best) {
  const int lanes = lanes_of(settings);
  const Work work = std::clamp(task_share * race_.work_of(method) / lanes, least_task_work, most_task_work);
  const WorkerContext& context = executor.context();
  if (method == BoundMethod::ng_route) {
    run_ng_route(executor, lanes, plain_best(context, best), work);
  } else if (method == BoundMethod::tree_lp) {
    started(tree_lp_).step(executor, lanes, plain_best(context, best), work);
    record(context, method, started(tree_lp_));
  } else if (method == BoundMethod::time_indexed) {
    started(time_indexed_).step(executor, lanes, best, work);
    record(context, method, started(time_indexed_));
  } else {
    SegmentBound& state = started(segments_);
    state.step(executor, lanes, plain_best(context, best), settings.bound_memory * mebibyte);
    record(context, method, state);
    if (!state.was_cramped() || !notes_.empty()) return;
    notes_.push_back(fmt::format(
        "The segment relaxation made do with fewer cuts, to stay within the `bound_memory` of {} MiB.",
        settings.bound_memory));
  }
}

void BoundStage::run_ng_route(Executor& executor, int lanes, const Solution& best, Work work_per_lane) {
  constexpr BoundMethod method = BoundMethod::ng_route;
  const WorkerContext& plain = RelaxedContext::of(executor.context());
  const Instance& instance = plain.instance();
  const auto& network = plain.derived<Network>();
  if (network.layout().stops.empty() || !prover_.fits(instance, network) || prover_.finished()) {
    race_.record(method, 0, race_.work_of(method), std::nullopt);
    return;
  }
  std::vector<NgRouteUnit> units;
  for (auto& task : prover_.plan(instance, network, best.routes, lanes, work_per_lane))
    units.push_back({std::move(task)});
  const bounds::ng_route::Goal goal = units[0].task.goal;
  std::vector<bounds::ng_route::Advance> results = executor.run(std::move(units));
  Work round_work = 0;
  for (const auto& result : results) round_work += result.work;
  work_ += round_work;
  keep_exact(executor.context(), method, prover_.merge(instance, network, goal, std::move(results)));
  const double bound = raise(executor.context(), bounds::safe_bound(instance, prover_.bound()), method);
  race_.record(method, bound, race_.work_of(method) + round_work,
               prover_.finished() ? std::nullopt : std::optional(round_work));
}

Solution BoundStage::plain_best(const WorkerContext& context, const Solution& best) const {
  const auto& relaxation = context.derived<RelaxedContext>().relaxation();
  Solution plain = relaxation ? relaxation->project(best.routes) : best;
  if (plain_exact_) plain.keep_better(*plain_exact_);
  return plain;
}

void BoundStage::keep_exact(const WorkerContext& context, BoundMethod method, const Solution& found) {
  const bool is_relaxed = context.derived<RelaxedContext>().relaxation() && !takes_crews(method);
  if (found.exists()) (is_relaxed ? started(plain_exact_) : exact_).keep_better(found);
}

double BoundStage::raise(const WorkerContext& context, double bound, BoundMethod method) {
  if (const auto& relaxation = context.derived<RelaxedContext>().relaxation();
      relaxation && !takes_crews(method)) {
    // The checker may come out a little lower, which would count for more once the releases are taken off.
    bound = relaxation->lift(bound *
                             (1 - (context.instance().from_release ? 2 * bounds::optimality_tolerance : 0)));
  }
  if (bound > lower_bound_) {
    lower_bound_ = bound;
    method_ = method;
  }
  return bound;
}

}  // namespace minlat
