#pragma once

#include "engine/bounds/finding.hpp"
#include "engine/model/cancel.hpp"

namespace minlat::bounds {

// The optimum for one repairman on a line or a path, whose visited stops always form an interval.
// Declines service times, release dates, and distances that do not add up along a line.
Finding solve_by_intervals(const Instance& instance, const Cancel& cancel);

}  // namespace minlat::bounds
