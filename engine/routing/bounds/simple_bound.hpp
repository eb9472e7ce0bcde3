#pragma once

#include "engine/routing/bounds/earliest.hpp"
#include "engine/routing/model/features.hpp"

// The simple bound takes each stop's earliest completion, or treats the stops as jobs on parallel machines
// that each take their shortest entering leg and their service.
namespace minlat::bounds {

inline constexpr Features simple_bound_features = single_depot_features;

struct WeightedJob {
  double duration = 0, weight = 0;
};

// The bound of Eastman, Even and Isaacs for parallel machines, from the order of Smith's rule on one machine.
double parallel_latency(std::vector<WeightedJob> jobs, double machines);

// Lower bounds that another method has proven for all routes.
struct LeastTimes {
  double waiting = 0;  // the stops' sum of weight times completion
  double total = 0;    // the sum of the routes' ends
};

// A bound on the objective, which also takes in what is `known`.
double simple_bound(const Instance& instance, const Earliest& earliest, LeastTimes known = {});

}  // namespace minlat::bounds
