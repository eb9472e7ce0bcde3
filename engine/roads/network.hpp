#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

namespace minlat::roads {

using Junction = std::int32_t;
inline constexpr Junction no_junction = -1;

inline constexpr double impassable = std::numeric_limits<double>::infinity();

// A segment is a road between two junctions, with the time or length of driving it each way.
struct Segment {
  Junction from = 0, to = 0;
  double forward = impassable, backward = impassable;
};

// A lane is a segment in one direction: twice its number, plus 1 if it is driven backward.
using Lane = std::int32_t;
inline constexpr Lane no_lane = -1;

inline Lane lane_of(std::int32_t segment, bool is_backward) { return 2 * segment + (is_backward ? 1 : 0); }
inline std::int32_t segment_of(Lane lane) { return lane / 2; }
inline bool is_backward(Lane lane) { return lane % 2 == 1; }
inline Lane opposite(Lane lane) { return lane ^ 1; }

// A network is a directed graph with turn restrictions.
struct Network {
  Junction junctions = 0;
  std::vector<Segment> segments;
  // Each is two or more lanes that may not be driven one after the other.
  std::vector<std::vector<Lane>> forbidden;
  // These take no through traffic: a way may only begin or end with them.
  std::optional<std::vector<std::int32_t>> private_segments = std::nullopt;

  Lane lanes() const { return 2 * static_cast<Lane>(segments.size()); }
  Junction head(Lane lane) const {
    const Segment& segment = segments[segment_of(lane)];
    return is_backward(lane) ? segment.from : segment.to;
  }
  Junction tail(Lane lane) const { return head(opposite(lane)); }
  double length(Lane lane) const {
    const Segment& segment = segments[segment_of(lane)];
    return is_backward(lane) ? segment.backward : segment.forward;
  }
  bool is_open(Lane lane) const { return length(lane) != impassable; }
  void close(std::int32_t segment) { segments[segment].forward = segments[segment].backward = impassable; }
};

// An anchor is where a place meets the network: at a junction, or else part of the way along a segment.
// With neither, no way leads to the place.
struct Anchor {
  static constexpr std::int32_t none = -1;

  Junction junction = none;
  std::int32_t segment = none;
  double share = 0;  // of the segment, from its start

  bool is_at_junction() const { return junction != none; }
  double share_of(Lane lane) const { return is_backward(lane) ? 1 - share : share; }
};

}  // namespace minlat::roads
