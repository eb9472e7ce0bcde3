#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/model/solution.hpp"
#include "engine/model/work.hpp"
#include "partition/settings.hpp"
#include "partition/workers.hpp"

namespace minlat {

// The search for several repairmen or release dates, round by round.
class FleetSearch {
 public:
  // One round, which takes in `best` and improves it. Returns the work done.
  Work step(Workers& workers, const Settings& settings, std::optional<Work> work_left, Solution& best);

  // A few good and different solutions, the best first. Empty before the first round.
  std::vector<Solution> pool() const { return pool_; }

  void fields(auto&& field) {
    field("rounds", rounds_);
    field("pool", pool_);
  }

 private:
  std::int64_t rounds_ = 0;
  std::vector<Solution> pool_;
};

}  // namespace minlat
