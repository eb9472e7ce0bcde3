#pragma once

#include "io/pictures/chart.hpp"
#include "io/routing/write/handout.hpp"
#include "partition/result.hpp"

namespace minlat {

// The share of stops, and of their weight, that is complete at each time.
Chart service_chart(const Problem& problem, const Handout& handout);

// The objective and the lower bound over the seconds of the run.
Chart progress_chart(const RoutingResult& result);

}  // namespace minlat
