#pragma once

#include <optional>

#include "engine/core/work.hpp"
#include "engine/routing/model/solution.hpp"
#include "engine/routing/search/crews/crew_search.hpp"
#include "engine/routing/search/population/population_search.hpp"
#include "engine/routing/search/regional/challenger.hpp"
#include "engine/routing/search/regional/regional_search.hpp"
#include "partition/runtime/executor.hpp"
#include "partition/runtime/settings.hpp"
#include "partition/runtime/stage.hpp"

namespace minlat {

// Whether this is one route without release dates, and with more stops than the search holds in one matrix.
bool is_long_route(const Instance& instance);

// This stage runs the improvement search, round by round. The instance decides which of its methods runs.
class SearchStage final : public Stage {
 public:
  static constexpr int version = 1;

  // Hands in routes from elsewhere. The first round needs at least one such solution.
  void offer(const Solution& solution) { best_.keep_better(solution); }
  // Before the first round: takes over a user's routes, or the pool of a search whose other state cannot be
  // used.
  void adopt(const Instance& instance, const std::vector<Solution>& pool);

  // Hands in a long route with a new outline, which is searched even if it starts out worse than the best.
  void challenge(Solution solution) { challenger_ = {std::move(solution)}; }

  // One round. `work_left` is an estimate that is given only when the clock alone ends the run. If the round
  // is cut short, only the best solution may change, and only with `keeps_partial_gains`.
  void step(Executor& executor, const Settings& settings, std::optional<Work> work_left,
            bool keeps_partial_gains = false);

  const Solution& best() const { return best_; }
  // A few good and different solutions, the best first.
  std::vector<Solution> pool(const Instance& instance) const;
  // Whether it is likely to find a plan that serves more stops soon.
  bool is_closing_in() const { return best_.shortfall && crews_ && crews_->is_closing_in(); }
  Work work() const override { return work_; }

  void fields(auto&& field) {
    field("best", best_);
    field("work", work_);
    field("rounds", rounds_);
    field("population", population_);
    field("regional", regional_);
    field("crews", crews_);
    field("challenger", challenger_);
    field("runner_up", runner_up_);
  }

 private:
  void search_long_route(const SearchRound& round, Executor& executor, Random& random);

  Solution best_;
  Work work_ = 0;
  std::uint64_t rounds_ = 0;
  // Only the method that the instance needs exists.
  std::optional<search::PopulationSearch> population_;
  std::optional<search::RegionalSearch> regional_;
  std::optional<crews::CrewSearch> crews_;
  std::optional<search::Challenger> challenger_;
  std::optional<Solution> runner_up_;  // the loser of the last challenge
};

}  // namespace minlat
