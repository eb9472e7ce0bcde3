#pragma once

#include "io/routing/read/sites.hpp"

namespace minlat {

// Doubts the coordinates that can hardly be meant: 0, 0, those far from all others, and those near a pole.
// `is_stop` is by site. A crew may come from further away than a stop lies.
void doubt_stray_places(const Sites& sites, const std::vector<bool>& is_stop, const std::vector<Site>& bases,
                        Source& source);

}  // namespace minlat
