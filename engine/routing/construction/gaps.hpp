#pragma once

#include "engine/routing/construction/roster.hpp"

namespace minlat {

// A gap is a place in a route where one more stop could go.
struct Gap {
  double cost = no_limit;  // it ignores that a later wait may absorb the delay
  int position = -1;
  std::size_t place = 0;
};

// This search keeps the cheapest gaps for one stop among those that it is shown.
struct GapSearch {
  Node stop = origin;
  double longest = 0;            // the end of the plan's longest route
  Gap allowed{};                 // the cheapest that keeps every limit
  double least_cost = no_limit;  // of any, whatever the limits

  // Looks at the gaps of a route from `first_place` on. Its repairman must have the skill.
  void look_at(const Instance& instance, const Roster& roster, int position, std::size_t first_place = 0);
};

}  // namespace minlat
