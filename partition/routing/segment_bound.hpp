#pragma once

#include "engine/routing/bounds/segments/ascent.hpp"
#include "engine/routing/model/solution.hpp"
#include "partition/routing/relaxed_context.hpp"
#include "partition/runtime/executor.hpp"

namespace minlat {

// Prices and improves the multipliers of one region.
struct RegionUnit {
  using Result = bounds::segments::RegionResult;

  bounds::segments::RegionTask task;

  Result run(const WorkerContext& context) const {
    const WorkerContext& plain = RelaxedContext::of(context);
    return improve(plain.instance(), plain.derived<bounds::segments::BallTree>(), task, context.cancel());
  }
  void fields(auto&& field) { field("task", task); }
};

// The bound of the segment relaxation, round by round: see docs/segment-bound.md.
class SegmentBound {
 public:
  // One round, in which the root stays within about `memory` bytes. The first only makes the tables.
  void step(Executor& executor, int lanes, const Solution& best, double memory);

  double bound() const { return bound_; }
  const bounds::segments::Proof& proof() const { return ascent_.proof(); }
  Work work() const { return ascent_.work(); }
  Work next_work() const { return ascent_.round_work(); }
  bool finished() const { return ascent_.has_stalled(); }
  bool was_cramped() const { return ascent_.was_cramped(); }

  void fields(auto&& field) {
    ascent_.fields(field);
    field("bound", bound_);
  }

 private:
  bounds::segments::Ascent ascent_;
  double bound_ = 0;
};

}  // namespace minlat
