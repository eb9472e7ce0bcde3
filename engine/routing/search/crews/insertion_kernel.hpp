#pragma once

#include <span>

#include "engine/routing/search/crews/tracks.hpp"

namespace minlat::crews {

// The slots of one track before which a piece may go.
struct Gaps {
  int first = 0, end = 0;
  double cost = 0;  // that all of them share
  double warp_price = 0;
};

// A piece, with its legs from and to every node.
struct Newcomer {
  const Summary& summary;
  double costly_ready = 0;  // as in Region
  const double* inward = nullptr;
  const double* outward = nullptr;
};

// Writes to `costs`, by slot, what inserting the piece there costs: exactly, but that a delay is priced by
// its tangent. Returns the first slot with the least cost, or -1. `gaps` must rise. The slots and `costs`
// must go on for `slot_padding` entries past each track.
int price_gaps(const Slots& slots, std::span<const Gaps> gaps, const Newcomer& piece, bool has_time_limits,
               double* costs);

}  // namespace minlat::crews
