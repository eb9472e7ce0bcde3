#pragma once

#include <cstdint>
#include <string>

#include "engine/routing/bounds/ng_route/proof.hpp"
#include "engine/routing/bounds/segments/proof.hpp"
#include "engine/routing/bounds/time_indexed/proof.hpp"
#include "engine/routing/bounds/tree_lp/proof.hpp"
#include "engine/routing/model/solution.hpp"

namespace minlat {

// This names the method that proved a lower bound. Checkpoints store the values: append only.
enum class BoundMethod : std::uint8_t {
  none,
  simple,
  subsets,
  intervals,
  moats,
  subtrees,
  ng_route,
  expansion,
  segments,
  tree_lp,
  time_indexed,
  reach,
};

// For an instance with crews, the other methods bound its Relaxation.
inline bool takes_crews(BoundMethod method) {
  return method == BoundMethod::subsets || method == BoundMethod::time_indexed ||
         method == BoundMethod::reach;
}

// A certificate is what it takes to recompute a lower bound from the instance, without any search.
struct Certificate {
  BoundMethod method = BoundMethod::none;
  // Each of these belongs to one method. The other methods need only the instance.
  bounds::ng_route::Proof proof;
  std::optional<bounds::segments::Proof> segments = std::nullopt;
  std::optional<bounds::tree_lp::Proof> tree_lp = std::nullopt;
  std::optional<bounds::time_indexed::Proof> time_indexed = std::nullopt;

  void fields(auto&& field) {
    field("method", method);
    field("proof", proof);
    field("segments", segments);
    field("tree_lp", tree_lp);
    field("time_indexed", time_indexed);
  }
};

struct BoundVerdict {
  bool holds = false;
  std::string explanation;  // one sentence: what was recomputed, or what is wrong
};

// Whether `certificate`, which may be hostile, proves that no plan costs less than `claimed` unless it leaves
// out more than `shortfall`.
BoundVerdict check_bound(const Instance& instance, const Certificate& certificate, double claimed,
                         const std::optional<Shortfall>& shortfall = std::nullopt);

}  // namespace minlat
