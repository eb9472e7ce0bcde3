#pragma once

#include "io/output/sink.hpp"
#include "io/pictures/layout.hpp"

namespace minlat {

// The roads on the canvas, as the group "roads". Where they are too many, the lesser ones are left out.
void draw_roads(Sink& sink, const Layout& layout, const RoadMap& map);

}  // namespace minlat
