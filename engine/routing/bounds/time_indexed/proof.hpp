#pragma once

#include <optional>
#include <vector>

#include "engine/routing/model/features.hpp"
#include "engine/routing/model/instance.hpp"

// The time-indexed bound is a Lagrangian relaxation of "each stop once" over ng-routes in a time-expanded
// network. docs/release-dates-bound.md gives the argument.
namespace minlat::bounds::time_indexed {

inline constexpr Features time_indexed_features = crew_features;

// A proof is a point of the Lagrangian dual, with the network that it belongs to.
struct Proof {
  double tick = 0;  // the step of the time grid
  // For the origin and each stop, what a visit earns beyond the cost of the earliest completion. Routes skip
  // a stop that has 0.
  std::vector<double> multipliers;
  std::vector<int> ng_sets;  // pairs in a row: a stop, and then a stop that it remembers

  void fields(auto&& field) {
    field("tick", tick);
    field("multipliers", multipliers);
    field("ng_sets", ng_sets);
  }
};

// The checker refuses more than this, so that a hostile proof cannot exhaust memory. Stored proofs rely on
// these limits: they may rise, but never fall.
inline constexpr Node most_stops = 5000;
inline constexpr int largest_ng_set = 8;
inline constexpr double most_ticks = 1 << 22;
inline constexpr double most_states = 1 << 26;

// The bound that follows from `proof`, by plain code and without any search. Nothing if it is malformed.
std::optional<double> check(const Instance& instance, const Proof& proof);

}  // namespace minlat::bounds::time_indexed
