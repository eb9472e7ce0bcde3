#pragma once

#include "io/output/sink.hpp"
#include "io/routing/write/handout.hpp"

namespace minlat {

// A timeline has a row for each of the first `crews`, which shows its shift and when it drives, waits and
// works. These are an <svg> element for the axis, and one for each row.
void draw_timeline(Sink& sink, const Problem& problem, const Handout& handout, std::size_t crews);

}  // namespace minlat
