#pragma once

#include <optional>

#include "engine/core/work.hpp"
#include "engine/routing/model/solution.hpp"
#include "partition/runtime/executor.hpp"

namespace minlat {

// This unit builds routes from nothing: by a beam search, or without a breadth by greedy dispatch.
struct ConstructionUnit {
  using Result = Solution;

  std::optional<int> breadth{};

  Result run(const Instance& instance, const Cancel& cancel) const;

  void fields(auto&& field) { field("breadth", breadth); }
};

// The round that gives the search its start. A long route gets a beam search beside greedy dispatch, if it is
// to be improved at all, and as broad a beam as `work_left` affords.
std::vector<ConstructionUnit> construction_units(const Instance& instance, bool improves, int width,
                                                 std::optional<Work> work_left);

}  // namespace minlat
