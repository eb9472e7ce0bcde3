#pragma once

#include <vector>

#include "engine/routing/bounds/earliest.hpp"
#include "engine/routing/model/features.hpp"
#include "engine/routing/model/solution.hpp"

namespace minlat::bounds {

// The reach of the crews says how soon each stop can be complete, and which ones no plan can serve at all.
// Every bound for crews holds for the plans that leave out no other required stop.
struct Reach {
  std::vector<double> entry;       // by node, as in Earliest
  std::vector<double> completion;  // by node; infinite if the stop is out of reach
  std::optional<Shortfall> shortfall;
  Work work = 0;

  Reach(const Instance& instance, const Cancel& cancel);

  bool includes(Node stop) const { return completion[stop] < no_limit; }
  // What a stop adds to the objective at least, served or not.
  double least_cost(const Instance& instance, Node stop) const;
};

inline constexpr Features reach_bound_features = crew_features;

// The bound from each stop's least cost, or from the required stops as jobs on parallel machines.
double reach_bound(const Instance& instance, const Reach& reach);

}  // namespace minlat::bounds
