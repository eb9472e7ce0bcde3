#pragma once

#include "engine/routing/model/instance.hpp"

namespace minlat::search {

// Whether the stops are much denser or heavier in some areas than in others, so that the order of those areas
// decides much of the objective. It looks at a sample of the stops.
bool has_uneven_stops(const Instance& instance);

}  // namespace minlat::search
