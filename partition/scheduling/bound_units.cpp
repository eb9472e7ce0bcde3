#include "partition/scheduling/bound_units.hpp"

#include "engine/scheduling/proof.hpp"

namespace minlat::scheduling {

QuickBoundUnit::Result QuickBoundUnit::run(const Workbench& bench) const {
  Tally tally(bench.cancel());
  return {quick_bound(bench.jobs(), tally), tally.work()};
}

DecompositionUnit::Result DecompositionUnit::run(const Workbench& bench) const {
  const Jobs& jobs = bench.jobs();
  Tally tally(bench.cancel());
  Result result{decompose(jobs, first_order(jobs), tally), {}};
  if (has_release_dates(jobs)) result.preemptive = relax_by_preemption(jobs, result.decomposition, tally);
  result.work = tally.work();
  return result;
}

PieceUnit::Result PieceUnit::run(const Workbench& bench) const {
  Result result;
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    Tally tally(bench.cancel());
    result.value.push_back({bound_piece(pieces[index], depths[index], tally), tally.work()});
    result.work += tally.work();
  }
  return result;
}

WholeUnit::Result WholeUnit::run(const Workbench& bench) const {
  Tally tally(bench.cancel());
  return {solve_whole(bench.jobs(), depth, tally), tally.work()};
}

}  // namespace minlat::scheduling
