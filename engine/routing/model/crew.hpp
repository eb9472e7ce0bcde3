#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <vector>

#include "engine/routing/metrics/node.hpp"

namespace minlat {

inline constexpr double no_limit = std::numeric_limits<double>::infinity();

// How far rounding may carry a sum past a `limit` that it meets exactly. The share covers some 100,000
// additions. Of a large limit, such as a Unix time, it would be a real delay: there the tolerance is a tiny
// amount, or else the last two bits, and stays below half a unit up to 10^15.
inline double tolerance_of(double limit) {
  constexpr double share = 1e-11;
  constexpr double tiny_amount = 1e-4;
  constexpr double last_bits = 2 * std::numeric_limits<double>::epsilon();
  return std::min(share * limit, std::max(tiny_amount, last_bits * limit));
}

// The most that still counts as keeping `limit`.
inline double with_tolerance(double limit) { return limit + tolerance_of(limit); }

// Skills are numbered from 0.
using Skill = int;
inline constexpr Skill no_skill = -1;

// A crew is a kind of repairman, like a vehicle type: `count` of them are alike, and each drives one route.
struct Crew {
  std::vector<Node> starts{origin};        // each route leaves from one of these
  std::optional<Node> end = std::nullopt;  // where it must finish
  bool returns = false;                    // without an `end`, it must finish where it began
  int count = 1;
  double available = 0;     // when it may leave
  double until = no_limit;  // when it must have finished, the way to its end included
  double capacity = no_limit;
  std::vector<Skill> skills{};  // sorted

  bool has(Skill skill) const { return skill == no_skill || std::ranges::binary_search(skills, skill); }
  bool chooses_start() const { return starts.size() > 1; }
  bool operator==(const Crew&) const = default;

  void fields(auto&& field) {
    field("starts", starts);
    field("end", end);
    field("returns", returns);
    field("count", count);
    field("available", available);
    field("until", until);
    field("capacity", capacity);
    field("skills", skills);
  }
};

}  // namespace minlat
