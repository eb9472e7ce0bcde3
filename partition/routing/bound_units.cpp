#include "partition/routing/bound_units.hpp"

#include "engine/routing/bounds/exact/interval_dp.hpp"
#include "engine/routing/bounds/exact/subset_dp.hpp"
#include "engine/routing/bounds/expansion.hpp"
#include "engine/routing/bounds/profile/profile_bound.hpp"
#include "engine/routing/bounds/simple_bound.hpp"
#include "partition/routing/relaxed_context.hpp"

namespace minlat {

bounds::Finding DirectBoundUnit::run(const WorkerContext& whole) const {
  if (method == BoundMethod::subsets) return bounds::solve_by_subsets(whole.instance(), whole.cancel());
  if (const auto& reach = whole.derived<RelaxedContext>().reach(); reach && method == BoundMethod::reach)
    return {bounds::reach_bound(whole.instance(), *reach), {}, reach->work};
  const WorkerContext& context = RelaxedContext::of(whole);
  const Instance& instance = context.instance();
  if (method == BoundMethod::intervals) return bounds::solve_by_intervals(instance, context.cancel());
  const auto& earliest = context.derived<bounds::Earliest>();
  if (method == BoundMethod::moats) return bounds::moat_bound(instance, earliest, context.cancel());
  if (method == BoundMethod::expansion) return bounds::expansion_bound(instance, earliest, context.cancel());
  if (method == BoundMethod::subtrees) return bounds::tree_bound(instance, earliest, context.cancel());
  return {bounds::simple_bound(instance, earliest), {}, earliest.work};
}

bounds::ng_route::Advance NgRouteUnit::run(const WorkerContext& context) const {
  return advance(RelaxedContext::of(context).derived<bounds::ng_route::Network>(), task.branch, task.goal,
                 task.lane, context.cancel());
}

}  // namespace minlat
