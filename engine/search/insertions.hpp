#pragma once

#include "engine/search/tour.hpp"

namespace minlat::search {

// A run that is to be put into a leg.
struct Parcel {
  const float *from_first, *from_last;  // the distances from its ends, by node
  double weight, duration;
  double turning_cost;  // what its own stops wait longer if it is walked backwards
};

struct Insertion {
  int leg = 0;  // 0 if there is none
  bool turned = false;

  bool operator==(const Insertion&) const = default;
};

// The first of the cheapest among the legs [start, end) of a symmetric tour. The weight that waits at
// those legs is taken to be `overtaking` less, which is the parcel's if it comes from behind them.
Insertion cheapest_insertion(const Tour& tour, const Parcel& parcel, int start, int end, double overtaking);

}  // namespace minlat::search
