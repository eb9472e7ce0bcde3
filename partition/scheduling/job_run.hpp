#pragma once

#include "partition/runtime/staged_run.hpp"
#include "partition/scheduling/stages.hpp"

namespace minlat::scheduling {

struct Scheduling {
  using Answer = Schedule;
  using Bound = BoundStage;
  using Scheme = SchemeStage;
  using Search = SearchStage;
  using Result = ScheduleResult;
};

// A run for jobs opens with a greedy order, Sidney's decomposition, a first bound and, if it is exhaustive,
// the paper's scheme. Then the search and the bound take turns.
class JobRun final : public StagedRunOf<Scheduling> {
 public:
  JobRun() = default;
  // Throws InputError or UsageError unless both are valid.
  JobRun(const Jobs& jobs, const Options& options);

  std::string_view begin(const WorkerContext& context) override;
  void step(Turn turn, Executor& executor, std::optional<Work> search_work_left) override;

 private:
  std::string_view name_of_dispatch() const override { return "decomposition"; }
  // The bound also finds optimal orders, and so gets most of the work.
  double usual_bound_ratio() const override { return 3; }
};

}  // namespace minlat::scheduling
