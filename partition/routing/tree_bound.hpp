#pragma once

#include "engine/routing/bounds/tree_lp/prover.hpp"
#include "engine/routing/model/solution.hpp"
#include "partition/routing/relaxed_context.hpp"
#include "partition/runtime/executor.hpp"

namespace minlat {

// Iterates on one grid of the tree LP, and makes a proof of the result.
struct TreeLpUnit {
  using Result = bounds::tree_lp::Advance;

  bounds::tree_lp::Iterate iterate;
  Work work = 0;

  Result run(const WorkerContext& context) const {
    return bounds::tree_lp::advance(RelaxedContext::of(context).instance(), iterate, work, context.cancel());
  }
  void fields(auto&& field) {
    field("iterate", iterate);
    field("work", work);
  }
};

// The tree LP's bound, round by round.
class TreeBound {
 public:
  static bool supports(const Instance& instance) { return bounds::tree_lp::Prover::supports(instance); }

  // One round. `best` must exist. The first step only plans, so that next_work() is known before it is spent.
  void step(Executor& executor, int lanes, const Solution& best, Work work_per_lane) {
    const Instance& instance = RelaxedContext::of(executor.context()).instance();
    if (!prover_.is_open()) return prover_.open(instance, lanes);
    std::vector<TreeLpUnit> units;
    for (auto& iterate : prover_.plan(instance, best.routes, lanes)) {
      units.push_back({std::move(iterate), work_per_lane});
    }
    prover_.merge(units.empty() ? std::vector<TreeLpUnit::Result>() : executor.run(std::move(units)));
  }

  // What tree_lp::replay makes of proof(), or 0 while there is none.
  double bound() const { return prover_.bound(); }
  const bounds::tree_lp::Proof& proof() const { return prover_.proof(); }
  Work work() const { return prover_.work(); }
  Work next_work() const { return prover_.next_work(); }
  bool finished() const { return prover_.finished(); }

  void fields(auto&& field) { field("prover", prover_); }

 private:
  bounds::tree_lp::Prover prover_;
};

}  // namespace minlat
