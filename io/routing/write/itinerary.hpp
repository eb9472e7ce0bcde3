#pragma once

#include "io/routing/write/handout.hpp"

namespace minlat {

// A road leg is the way from one visit to the next: to the road, along the roads, and from there on foot.
struct RoadLeg {
  std::vector<Degrees> line;  // never empty
  // Whether its first and its last piece are walked. A leg straight on to the next stop has only a first.
  bool begins_on_foot = false, ends_on_foot = false;
  double kilometres = 0, kilometres_on_foot = 0;
  std::vector<std::string_view> by_way_of;  // the names of its longest roads, in order

  bool has_walk() const { return begins_on_foot || ends_on_foot; }
  std::span<const Degrees> driven() const {
    return {line.begin() + (begins_on_foot ? 1 : 0), line.end() - (ends_on_foot ? 1 : 0)};
  }
};

// For each shift, the leg to each visit after the first. It is empty for a problem without a map.
using Itinerary = std::vector<std::vector<RoadLeg>>;

Itinerary itinerary_of(const Problem& problem, const Handout& handout);

}  // namespace minlat
