#pragma once

#include "engine/core/cancel.hpp"
#include "engine/routing/bounds/finding.hpp"

// The dynamic program over sets of stops, in the manner of Held and Karp, solves a small instance exactly.
// Each state keeps the Pareto front of cost and time, since waiting for a release date can make an earlier
// time worth a higher cost.
namespace minlat::bounds {

inline constexpr Features subset_dp_features = crew_features;

// About what solve_by_subsets would cost, or infinity if it declines.
Work subset_work(const Instance& instance, const Certified& certified = {});

// Finds the plan with the least shortfall, and of those the cheapest. Declines an instance with too many
// stops, or whose fronts grow too large.
Finding solve_by_subsets(const Instance& instance, const Cancel& cancel, const Certified& certified = {});

}  // namespace minlat::bounds
