#pragma once

#include "engine/routing/model/instance.hpp"

namespace minlat {

// Adds the stops that a plan lacks, as far as they fit and pay, and keeps the order of the others. Each goes
// where it costs least, or to the end of a route if there are too many to try every place.
Routes with_missing_stops(const Instance& instance, Routes plan);

}  // namespace minlat
