#pragma once

#include "io/pictures/map.hpp"

namespace minlat {

// A crew's sheet is the part of the page that is printed and handed out: its route, and a row for each stop.
// This writes those of the first `crews`.
void write_crew_sheets(Sink& sink, const Problem& problem, const Handout& handout, const RouteMap& map,
                       std::size_t crews);

}  // namespace minlat
