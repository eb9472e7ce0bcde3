#include "partition/scheduling/job_run.hpp"

#include "engine/core/errors.hpp"
#include "engine/ptas/interval_orders/plan.hpp"

namespace minlat::scheduling {

JobRun::JobRun(const Jobs& jobs, const Options& options) : StagedRunOf(options, jobs.size()) {
  jobs.validate();
  settle_scheme(jobs, settings);
  if (options.initial_routes) throw UsageError("`initial_routes` is for routes; jobs take `initial_order`");
  if (!options.initial_order) return;
  if (!is_feasible(jobs, *options.initial_order)) {
    throw InputError("`initial_order` must hold each job once, and keep the precedences");
  }
  best.keep_better({jobs, *options.initial_order});
}

std::string_view JobRun::begin(const WorkerContext& context) {
  best.keep_better({context.jobs(), first_order(context.jobs())});
  return "first order";
}

void JobRun::step(Turn turn, Executor& executor, std::optional<Work> /*search_work_left*/) {
  const Jobs& jobs = executor.context().jobs();
  switch (turn) {
    case Turn::dispatch:
      best.keep_better(bound.decompose(executor));
      break;
    case Turn::bound:
      best.keep_better(bound.step(executor, settings));
      break;
    case Turn::scheme:
      scheme.step(executor, settings);
      best.keep_better(scheme.stitched());
      break;
    case Turn::search:
      // With release dates a job may belong in another piece.
      best.keep_better(has_release_dates(jobs)
                           ? search.step(executor, settings, best.order, {{0, jobs.size()}})
                           : search.step(executor, settings, bound.order(), bound.open_stretches()));
      break;
    case Turn::outline:  // Only routes have one.
      break;
  }
  bound.exchange(jobs, best);
}

}  // namespace minlat::scheduling
