#pragma once

#include "io/routing/write/timetable.hpp"

namespace minlat {

// A driven leg is the way along the roads from one visit to the next.
struct DrivenLeg {
  std::vector<Degrees> line;  // never empty
  double kilometres = 0;
  std::vector<std::string_view> by_way_of;  // the names of its longest roads, in order
};

// For each shift, the leg to each visit after the first. It is empty for a problem without a map.
using Itinerary = std::vector<std::vector<DrivenLeg>>;

Itinerary itinerary_of(const Problem& problem, const Timetable& timetable);

}  // namespace minlat
