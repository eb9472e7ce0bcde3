#pragma once

#include <optional>

#include "engine/core/work.hpp"
#include "engine/routing/model/solution.hpp"
#include "partition/runtime/executor.hpp"

namespace minlat {

// This unit builds routes from nothing. Or it only prepares the search, on a thread that would otherwise
// wait.
struct ConstructionUnit {
  using Result = Solution;

  enum class Job : std::uint8_t { greedy_dispatch, beam_search, prepare_search };

  Job job = Job::greedy_dispatch;
  int breadth = 0;  // of the beam

  Result run(const WorkerContext& context) const;

  void fields(auto&& field) {
    field("job", job);
    field("breadth", breadth);
  }
};

// The round that gives the search its start. A long route gets a beam search beside greedy dispatch, if it is
// to be improved at all, and as broad a beam as `work_left` affords.
std::vector<ConstructionUnit> construction_units(const Instance& instance, bool improves, int width,
                                                 std::optional<Work> work_left);

}  // namespace minlat
