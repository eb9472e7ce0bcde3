#pragma once

#include <optional>

#include "engine/model/solution.hpp"
#include "engine/model/work.hpp"
#include "partition/settings.hpp"
#include "partition/workers.hpp"

namespace minlat {

// The improvement search, round by round.
class SearchStage {
 public:
  // Hands in routes from elsewhere. The first round needs at least one such solution.
  void offer(const Solution& solution) { best_.keep_better(solution); }

  // One round. `work_left` is an estimate that is given only when the clock alone ends the run.
  void step(Workers& workers, const Settings& settings, std::optional<Work> work_left);

  const Solution& best() const { return best_; }
  // A few good and different solutions, the best first.
  std::vector<Solution> pool() const { return {best_}; }
  Work work() const { return work_; }

  void fields(auto&& field) {
    field("best", best_);
    field("work", work_);
  }

 private:
  Solution best_;
  Work work_ = 0;
};

}  // namespace minlat
