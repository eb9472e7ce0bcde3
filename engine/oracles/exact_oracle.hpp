#pragma once

#include "engine/oracles/oracle.hpp"

namespace minlat {

// Branch and bound over the order of the stops, which never searches again from a set of served
// stops and a last one unless it is there sooner. Exact for any distances, with any service times,
// release dates and repairmen, and exponential in the number of stops.
std::unique_ptr<Oracle> exact_oracle(const SegmentedTsp& problem, Meter& meter);

}  // namespace minlat
