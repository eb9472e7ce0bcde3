#pragma once

#include <cstdint>
#include <string>
#include <variant>

#include "engine/core/fields.hpp"
#include "engine/routing/bounds/ng_route/proof.hpp"
#include "engine/routing/bounds/segments/proof.hpp"
#include "engine/routing/bounds/time_indexed/proof.hpp"
#include "engine/routing/bounds/tree_lp/proof.hpp"
#include "engine/routing/model/solution.hpp"

namespace minlat {

// This is a row of the table of methods. The state of the bound stage holds the values: append only.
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

// Results and checkpoints store a payload by its fields, so those never change: another proof is another
// method. One that needs only the instance has none.
using Payload = std::variant<Nothing, bounds::ng_route::Proof, bounds::segments::Proof,
                             bounds::tree_lp::Proof, bounds::time_indexed::Proof>;

// A certificate is what it takes to recompute a lower bound from the instance, without any search.
struct Certificate {
  BoundMethod method = BoundMethod::none;
  Payload payload{};

  void fields(auto&& field) {
    field("method", method);
    field("payload", payload);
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
