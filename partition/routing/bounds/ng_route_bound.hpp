#pragma once

#include "engine/routing/bounds/ng_route/prover.hpp"
#include "partition/routing/bounds/iterative_bound.hpp"
#include "partition/routing/bounds/relaxed_context.hpp"

namespace minlat {

// Branch and bound on the ng-route relaxation.
class NgRouteBound final : public IterativeBound {
 public:
  static constexpr BoundMethod method = BoundMethod::ng_route;
  static constexpr int version = 1;

  static BoundEntry entry(const BoundRound& round);
  BoundProgress step(const BoundRound& round) override;
  int most_lanes(const Instance& /*instance*/) const override { return std::numeric_limits<int>::max(); }
  Payload payload() const override { return prover_.proof(); }

  void fields(auto&& field) { prover_.fields(field); }

 private:
  bounds::ng_route::Prover prover_;
};

}  // namespace minlat
