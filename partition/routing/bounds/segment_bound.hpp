#pragma once

#include "engine/routing/bounds/segments/ascent.hpp"
#include "partition/routing/bounds/iterative_bound.hpp"
#include "partition/routing/bounds/relaxed_context.hpp"

namespace minlat {

// The bound of the segment relaxation: see docs/segment-bound.md. Its first round only makes the tables.
class SegmentBound final : public IterativeBound {
 public:
  static constexpr BoundMethod method = BoundMethod::segments;
  static constexpr int version = 1;

  static BoundEntry entry(const BoundRound& round);
  BoundProgress step(const BoundRound& round) override;
  int most_lanes(const Instance& instance) const override;
  Payload payload() const override { return ascent_.proof(); }
  std::size_t payload_bytes() const override { return ascent_.proof_bytes(); }

  void fields(auto&& field) {
    ascent_.fields(field);
    field("bound", bound_);
  }

 private:
  void ascend(const BoundRound& round);

  bounds::segments::Ascent ascent_;
  double bound_ = 0;
};

}  // namespace minlat
