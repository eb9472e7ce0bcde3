#pragma once

#include <array>

#include "partition/ptas/scheme_stage.hpp"
#include "partition/routing/bound_stage.hpp"
#include "partition/routing/search_stage.hpp"
#include "partition/runtime/staged_run.hpp"

namespace minlat {

struct Routing {
  using Answer = Solution;
  using Bound = BoundStage;
  using Scheme = SchemeStage;
  using Search = SearchStage;
  using Result = RoutingResult;

  // The bound's work for each unit of the search's. Without an epsilon it gets a tenth of the whole.
  static constexpr double usual_bound_ratio = 1.0 / 9;
  static constexpr std::array turn_names = {"greedy dispatch", "bound", "scheme", "search", "outline"};
};

// A run for routes opens with first routes, greedy dispatch, a simple bound and the paper's scheme. Then the
// search takes over, with turns for the bound and for new tables in between.
class RoutingRun final : public StagedRun<Routing> {
 public:
  RoutingRun() = default;
  // Throws InputError or UsageError unless both are valid.
  RoutingRun(const Instance& instance, const Options& options);

  std::string_view begin(const WorkerContext& context) override;
  void step(Turn turn, Executor& executor, std::optional<Work> search_work_left) override;

 private:
  void construct(Executor& executor, std::optional<Work> work_left);
  void improve(Executor& executor, std::optional<Work> work_left);
};

}  // namespace minlat
