#pragma once

#include "engine/routing/bounds/tree_lp/prover.hpp"
#include "partition/routing/bounds/iterative_bound.hpp"
#include "partition/routing/bounds/relaxed_context.hpp"

namespace minlat {

// The tree LP's bound. Its first round only plans, so that the work of the next is known before it is spent.
class TreeBound final : public IterativeBound {
 public:
  static constexpr BoundMethod method = BoundMethod::tree_lp;
  static constexpr int version = 1;

  static BoundEntry entry(const BoundRound& round);
  BoundProgress step(const BoundRound& round) override;
  int most_lanes(const Instance& /*instance*/) const override { return prover_.count_grids(); }
  Payload payload() const override { return prover_.proof(); }

  void fields(auto&& field) { field("prover", prover_); }

 private:
  bounds::tree_lp::Prover prover_;
};

}  // namespace minlat
