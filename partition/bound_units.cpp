#include "partition/bound_units.hpp"

#include "engine/bounds/expansion.hpp"
#include "engine/bounds/interval_dp.hpp"
#include "engine/bounds/profile/profile_bound.hpp"
#include "engine/bounds/simple_bound.hpp"
#include "engine/bounds/subset_dp.hpp"

namespace minlat {

bounds::Finding DirectBoundUnit::run(const Workbench& bench) const {
  const Instance& instance = bench.instance();
  if (method == BoundMethod::subsets) return bounds::solve_by_subsets(instance, bench.cancel());
  if (method == BoundMethod::intervals) return bounds::solve_by_intervals(instance, bench.cancel());
  const auto& earliest = bench.derived<bounds::Earliest>();
  if (method == BoundMethod::moats) return bounds::moat_bound(instance, earliest, bench.cancel());
  if (method == BoundMethod::expansion) return bounds::expansion_bound(instance, earliest, bench.cancel());
  if (method == BoundMethod::subtrees) return bounds::tree_bound(instance, earliest, bench.cancel());
  return {bounds::simple_bound(instance, earliest), {}, earliest.work};
}

bounds::walks::Advance WalkBoundUnit::run(const Workbench& bench) const {
  return advance(bench.derived<bounds::walks::Network>(), task.branch, task.goal, task.lane, bench.cancel());
}

}  // namespace minlat
