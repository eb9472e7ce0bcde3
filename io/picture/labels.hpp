#pragma once

#include <string>
#include <vector>

#include "io/picture/layout.hpp"
#include "io/write/sink.hpp"

namespace minlat {

// A dot with a name. Sizes are in em.
struct Label {
  Spot spot;
  double radius = 0;
  std::string text;
  bool bold = false;
};

// One em on the canvas. Everything on a map is sized in em, so one attribute undoes a zoom.
inline constexpr int map_em = 11 * Layout::fineness;

// Writes each label beside its dot, in order, and leaves out those that would cover a dot or a label.
void draw_labels(Sink& sink, const std::vector<Label>& labels, int canvas_height);

}  // namespace minlat
