#pragma once

#include "engine/routing/model/instance.hpp"

namespace minlat {

// This construction cuts the stops' spatial order into routes, and leaves out what breaks a limit. It takes
// about as long as sorting them, so that a run always has an answer. A matrix has no such order, and gets
// greedy dispatch, which takes less time than reading it.
Routes first_routes(const Instance& instance);

}  // namespace minlat
