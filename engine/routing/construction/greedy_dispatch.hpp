#pragma once

#include "engine/core/cancel.hpp"
#include "engine/routing/model/instance.hpp"

namespace minlat {

// In greedy dispatch, the first free repairman takes the stop with the most weight per unit of time until it
// is complete, among those that his limits allow. For the plain problem this is the nearest-neighbour route.
// The repairmen first drive the routes of the plan `begun`.
Routes greedy_dispatch(const Instance& instance, const Cancel& cancel, Routes begun = {});

}  // namespace minlat
