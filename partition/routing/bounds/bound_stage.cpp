#include "partition/routing/bounds/bound_stage.hpp"

#include <fmt/format.h>

#include "engine/core/tolerance.hpp"
#include "engine/routing/bounds/precision.hpp"

namespace minlat {
namespace {

// The opening delays the first search, so only quick methods belong to it.
constexpr Work most_opening_work = 0.1;
// A round takes this share of its method's work so far. Then little is lost when a run ends.
constexpr double task_share = 0.15;
constexpr Work most_task_work = 3;
// The dynamic program over subsets is sure to finish the proof, so it waits for only this share of its cost.
constexpr double share_before_subsets = 0.2;

// The context of the instance that a method bounds.
const WorkerContext& context_for(BoundMethod method, const WorkerContext& whole) {
  return bounds::method_of(method).takes_crews ? whole : RelaxedContext::of(whole);
}

// The relaxation that a method bounds, unless that is the whole instance.
const bounds::Relaxation* relaxation_for(BoundMethod method, const WorkerContext& whole) {
  const auto& relaxation = whole.derived<RelaxedContext>().relaxation();
  return relaxation && !bounds::method_of(method).takes_crews ? &*relaxation : nullptr;
}

}  // namespace

bounds::Finding DirectBoundUnit::run(const WorkerContext& whole) const {
  const WorkerContext& context = context_for(method, whole);
  return bounds::method_of(method).find(
      {context.instance(), [&]() -> const auto& { return context.derived<bounds::Earliest>(); },
       [&]() -> const auto& { return whole.derived<RelaxedContext>().reach().value(); }, context.cancel()});
}

void BoundStage::step(Executor& executor, const Settings& settings, const Solution& latest) {
  const Solution& best = aim_ ? *aim_ : latest;
  if (!opened_) {
    open(executor);
  } else if (direct_is_due() || (!covers(best) && !deferred_.empty())) {
    within_memory(deferred_.front().method, [&] { run_direct(executor, {deferred_.front().method}); });
    deferred_.erase(deferred_.begin());
  } else if (const std::optional<BoundMethod> method = race_.next(); method && covers(best)) {
    if (!within_memory(*method, [&] { run_iterative(*method, executor, settings, best); }))
      race_.retire(*method);
  }
  if (!race_.has_entrants()) enter_methods(executor, settings, best);
  compare_with(best);
  aim_.reset();
}

int BoundStage::next_lanes(const Instance& instance, int width) const {
  int lanes = direct_is_due() ? 1 : lanes_of(width);
  for_each_bound(*this, [&](const auto& bound) {
    if (bound && bound->method == race_.next()) lanes = std::min(lanes, bound->most_lanes(instance));
  });
  return lanes;
}

void BoundStage::compare_with(const Solution& best) {
  const Solution& leader = exact_.beats(best) ? exact_ : best;
  const double objective = leader.objective;
  race_.set_objective(objective);
  finished_ = deferred_.empty() && !race_.next();
  if (!covers(leader) || lower_bound_ < objective * (1 - bounds::optimality_tolerance)) return;
  // A bound that is wrong stays as it is, for the run to report.
  if (!is_too_high(lower_bound_, objective)) lower_bound_ = objective;
  finished_ = true;
}

void BoundStage::restart_race() {
  race_ = {};
  finished_ = false;
  for_each_bound(*this, [&]<class Bound>(const std::optional<Bound>& bound) {
    if (bound || Bound::method != method_) return;
    lower_bound_ = 0;
    method_ = BoundMethod::none;
  });
}

Certificate BoundStage::certificate() const {
  Certificate certificate{method_};
  for_each_bound(*this, [&](const auto& bound) {
    if (bound && bound->method == method_) certificate.payload = bound->payload();
  });
  return certificate;
}

std::size_t BoundStage::proof_bytes() const {
  std::size_t bytes = 0;
  for_each_bound(*this, [&](const auto& bound) { bytes += bound ? bound->payload_bytes() : 0; });
  return bytes;
}

// A slow direct method waits until the iterative ones have had as much work, since they often do better.
bool BoundStage::direct_is_due() const {
  if (deferred_.empty()) return false;
  const auto [method, work] = deferred_.front();
  const double share = method == BoundMethod::subsets ? share_before_subsets : 1;
  return !race_.next() || work_ + race_.next_work() >= share * work;
}

void BoundStage::open(Executor& executor) {
  std::vector<DirectMethod> direct;
  for (const bounds::Method& method : bounds::methods()) {
    if (method.work == nullptr) continue;
    const Work work = method.work(context_for(method.id, executor.context()).instance());
    if (work < bounds::infinity) direct.push_back({method.id, work});
  }
  std::ranges::stable_sort(direct, {}, &DirectMethod::work);
  const auto slow = std::ranges::upper_bound(direct, most_opening_work, {}, &DirectMethod::work);
  std::vector<BoundMethod> quick;
  std::ranges::transform(direct.begin(), slow, std::back_inserter(quick), &DirectMethod::method);
  if (const auto& reach = executor.context().derived<RelaxedContext>().reach()) shortfall_ = reach->shortfall;
  run_direct(executor, quick);
  deferred_.assign(slow, direct.end());
  opened_ = true;
}

void BoundStage::run_direct(Executor& executor, const std::vector<BoundMethod>& methods) {
  const std::vector<bounds::Finding> findings = executor.rounds_in<DirectBoundUnit>()(methods);
  for (std::size_t i = 0; i < methods.size(); ++i) {
    work_ += findings[i].work;
    take_in(executor.context(), methods[i], findings[i].bound, findings[i].solution);
  }
  // The other bounds say nothing of plans that must leave out more than the stops that are out of reach.
  if (exact_.shortfall > shortfall_) {
    shortfall_ = exact_.shortfall;
    lower_bound_ = exact_.objective;
    method_ = BoundMethod::subsets;
  }
}

void BoundStage::enter_methods(Executor& executor, const Settings& settings, const Solution& best) {
  std::vector<std::pair<BoundEntry, BoundMethod>> entries;
  for_each_bound(*this, [&]<class Bound>(const std::optional<Bound>& /*bound*/) {
    entries.emplace_back(
        Bound::entry({executor, settings, context_for(Bound::method, executor.context()), best}),
        Bound::method);
  });
  std::ranges::stable_sort(entries, {}, [](const auto& each) { return each.first.chance; });
  for (const auto& [entry, method] : entries) {
    if (entry.chance) race_.enter(method, entry.first_work);
    note(entry.note);
  }
}

void BoundStage::run_iterative(BoundMethod method, Executor& executor, const Settings& settings,
                               const Solution& best) {
  const WorkerContext& whole = executor.context();
  std::optional<Solution> projected;
  if (const bounds::Relaxation* const relaxation = relaxation_for(method, whole)) {
    projected = relaxation->project(best.routes);
    if (plain_exact_) projected->keep_better(*plain_exact_);
  }
  BoundRound round{executor, settings, context_for(method, whole), projected ? *projected : best};
  round.work_per_lane =
      std::clamp(task_share * race_.work_of(method) / round.lanes(), least_bound_work, most_task_work);
  BoundProgress progress;
  for_each_bound(*this, [&]<class Bound>(std::optional<Bound>& bound) {
    if (Bound::method != method) return;
    // A round that is cut short or runs out of memory must change nothing.
    Bound next = bound.value_or(Bound());
    progress = next.step(round);
    bound = std::move(next);
  });
  work_ += progress.work;
  race_.record(method, take_in(whole, method, progress.bound, progress.routes),
               race_.work_of(method) + progress.work, progress.next_work);
  note(progress.note);
}

bool BoundStage::within_memory(BoundMethod method, const std::function<void()>& round) {
  try {
    round();
    return true;
  } catch (const std::bad_alloc&) {
    note(fmt::format("The bound '{}' ran out of memory, and went no further.",
                     bounds::method_of(method).name));
    return false;
  }
}

void BoundStage::note(const std::string& sentence) {
  if (!sentence.empty() && std::ranges::count(notes_, sentence) == 0) notes_.push_back(sentence);
}

double BoundStage::take_in(const WorkerContext& whole, BoundMethod method, double bound,
                           const Solution& found) {
  const bounds::Relaxation* const relaxation = relaxation_for(method, whole);
  if (relaxation == nullptr) {
    exact_.keep_better(found);
  } else {
    if (found.beats(plain_exact_.value_or(Solution()))) plain_exact_ = found;
    // The checker may come out a little lower, which would count for more once the releases are taken off.
    bound = relaxation->lift(bound *
                             (1 - (whole.instance().from_release ? 2 * bounds::optimality_tolerance : 0)));
  }
  if (bound > lower_bound_) {
    lower_bound_ = bound;
    method_ = method;
  }
  return bound;
}

}  // namespace minlat
