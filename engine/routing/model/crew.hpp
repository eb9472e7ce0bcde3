#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <vector>

#include "engine/routing/metrics/node.hpp"

namespace minlat {

inline constexpr double no_limit = std::numeric_limits<double>::infinity();

// The most that still counts as keeping `limit`. Sums of rounded numbers may pass it by a little.
inline double with_tolerance(double limit, double share = 1e-9) { return limit * (1 + share); }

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
