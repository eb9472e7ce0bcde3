#pragma once

#include <optional>

#include "io/output/sink.hpp"
#include "io/pictures/layout.hpp"

// These are the keys to a map. Sizes are in pixels.
namespace minlat {

inline constexpr int arrival_legend_width = 320;

// One <svg> element, which gets `attributes`.
void draw_arrival_legend(Sink& sink, const Problem& problem, const Handout& handout,
                         std::string_view attributes);

// The crews' names and colours, in rows from `top` on.
int crew_legend_height(const Handout& handout);
void draw_crew_legend(Sink& sink, const Handout& handout, int top);

// A scale bar has a round length.
struct ScaleBar {
  double pixels = 0;
  std::string label;
};
std::optional<ScaleBar> scale_bar_of(const Layout& layout);

}  // namespace minlat
