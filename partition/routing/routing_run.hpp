#pragma once

#include "partition/ptas/scheme_stage.hpp"
#include "partition/routing/bounds/bound_stage.hpp"
#include "partition/routing/search_stage.hpp"
#include "partition/runtime/staged_run.hpp"

namespace minlat {

struct Routing {
  using Answer = Solution;
  using Bound = BoundStage;
  using Scheme = SchemeStage;
  using Search = SearchStage;
  using Result = RoutingResult;
};

// A run for routes opens with first routes, greedy dispatch, a simple bound and the paper's scheme. Then the
// search takes over, with turns for the bound and for new tables in between.
class RoutingRun final : public StagedRunOf<Routing> {
 public:
  RoutingRun() = default;
  // Throws InputError or UsageError unless both are valid.
  RoutingRun(const Instance& instance, const Options& options);

  std::string_view begin(const WorkerContext& context) override;
  void step(Turn turn, Executor& executor, std::optional<Work> search_work_left) override;
  // Takes in a solution from anywhere but the search.
  void offer(const Solution& solution);

  bool is_incomplete() const override { return best.shortfall.has_value(); }
  bool is_closing_in() const override { return !bound_covers_best() && search.is_closing_in(); }
  std::size_t proof_bytes() const override { return bound.proof_bytes(); }

 private:
  std::string_view name_of_dispatch() const override { return "greedy dispatch"; }
  // A tenth of the whole.
  double usual_bound_ratio() const override { return 1.0 / 9; }
  bool stage_covers_best() const override { return bound.covers(best); }
  bool bound_can_gain() const override { return !bound.is_waiting(best) && StagedRun::bound_can_gain(); }
  Work outline_work() const override { return scheme.outline_work(); }
  bool outline_is_due(std::optional<Work> work_left) const override {
    return scheme.outline_is_due({search.work(), work_left});
  }
  std::function<std::any()> preparing_job(Executor& executor) const override;

  std::optional<int> aim_bound(const WorkerContext& context) override;
  std::function<std::any()> bound_job(Executor& executor) const override;
  void take_in_bound(std::any&& outcome) override;

  void settle_bound();
  void construct(Executor& executor, std::optional<Work> work_left);
  void improve(Executor& executor, std::optional<Work> work_left);
};

}  // namespace minlat
