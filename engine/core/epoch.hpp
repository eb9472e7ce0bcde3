#pragma once

#include <algorithm>
#include <optional>

#include "engine/core/batch.hpp"
#include "engine/core/work.hpp"

namespace minlat {

inline constexpr int epoch_growth = 3;

// A wide search would be through the short epochs in no time. So its first is this many times as long, and
// takes each lane what the usual one takes one.
inline int head_start_of(int width) { return lanes_of(width) > lanes_of_a_laptop ? lanes_of(width) : 1; }

// A search that cools needs to know how long it has. So it works in epochs of growing length, and a
// run that may end at any moment has always finished one of a fair share of its time.
struct Epoch {
  Work length = 0;
  Work spent = 0;
  bool is_last = false;  // it ends with the run's time

  bool is_over() const { return spent >= length; }
  double progress_after(Work more) const { return std::min(1.0, (spent + more) / length); }

  // The next epoch. When the end of the run is known, few are needed and the last takes all the rest.
  Epoch next(Work first_length, std::optional<Work> work_left, double growth = epoch_growth) const {
    constexpr double growth_to_known_end = 12;
    const Work longer = std::max(first_length, length * (work_left ? growth_to_known_end : growth));
    if (!work_left || *work_left > growth_to_known_end * longer) return {longer, 0, false};
    return {std::max(*work_left, first_length / growth_to_known_end), 0, true};
  }

  // Follows the clock, if this epoch is to end with it. A resumed run may have been given much more time.
  void follow(std::optional<Work> work_left) {
    if (is_last && work_left && !is_over() && *work_left < 2 * length) length = spent + *work_left;
  }

  void fields(auto&& field) {
    field("length", length);
    field("spent", spent);
    field("is_last", is_last);
  }
};

}  // namespace minlat
