#pragma once

#include <functional>

#include "engine/core/batch.hpp"
#include "engine/core/random.hpp"
#include "engine/routing/search/regional/improve.hpp"

namespace minlat::search {

// A path task improves a region of a long route, or a coarse version of it.
struct PathTask {
  using Result = Improvement;

  ContractedRoute contracted;
  Work work = 0;
  std::uint64_t seed = 0;
  std::vector<Order> found{};  // by earlier tasks. If there are any, this one merges them

  Result run(const Instance& instance, const Cancel& cancel) const {
    return found.empty() ? improve(instance, contracted, work, seed, cancel)
                         : merge_improvements(instance, contracted, found, work, seed, cancel);
  }

  void fields(auto&& field) {
    field("contracted", contracted);
    field("work", work);
    field("seed", seed);
    field("found", found);
  }
};

// This is what came of a set of path tasks.
struct PathResults {
  std::vector<Improvement> improvements;  // by task. One without an order did not finish
  Work work = 0;
  Work span = 0;  // the work that they would take one after another if there were workers enough
  bool is_cut_short = false;
};

// Runs the tasks. If they are too few for the `width`, several searches take each one, and a second batch
// merges what they found.
PathResults run_path_tasks(std::vector<PathTask> tasks, int width, const RunBatch<PathTask>& run,
                           Random& random);

}  // namespace minlat::search
