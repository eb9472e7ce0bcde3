#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/output/sink.hpp"
#include "io/pictures/layout.hpp"

namespace minlat {

// A dot with a name. Sizes are in em.
struct Label {
  Spot spot;
  double radius = 0;
  std::string text;
  bool bold = false;
  std::optional<std::size_t> crew = std::nullopt;  // whose stop it names
};

// One em on the canvas. Everything on a map is sized in em, so one attribute undoes a zoom.
inline constexpr int map_em = 11 * Layout::fineness;

struct Stroke {
  Spot from, to;
};

// Writes each label, in order, on the side of its dot where it covers the fewest `strokes`. One that
// would cover a dot or a label on every side is left out, unless it is bold.
void draw_labels(Sink& sink, const std::vector<Label>& labels, const std::vector<Stroke>& strokes,
                 int canvas_height);

}  // namespace minlat
