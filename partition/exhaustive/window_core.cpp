#include "partition/exhaustive/window_core.hpp"

#include <cmath>

#include "partition/exhaustive/count_ranks.hpp"

namespace minlat {

WindowCore::WindowCore(const Window& whole, const Census& census)
    : core_{whole.offset, whole.number, whole.start, {}}, whole_segments_(whole.segments()) {
  const auto deadline = [&](int segment) { return whole.ends[segment] - whole.start; };
  while (first_ + 1 < whole_segments_ && with_tolerance(deadline(first_)) < census.soonest_stop()) ++first_;
  int last = first_;
  while (last + 1 < whole_segments_ && deadline(last) < census.longest_tour()) ++last;
  core_.ends.assign(whole.ends.begin() + first_, whole.ends.begin() + last + 1);
}

CountVector WindowCore::widened(const CountVector& vector) const {
  CountVector whole(first_, 0);
  whole.insert(whole.end(), vector.begin(), vector.end());
  whole.resize(whole_segments_, vector.back());
  return whole;
}

CountVector WindowCore::narrowed(const CountVector& vector) const {
  return {vector.begin() + first_, vector.begin() + first_ + core_.segments()};
}

bool has_ranks(const TimeGrid& times, const Census& census) {
  double segments = times.segments;
  if (!census.stops().empty() && census.soonest_stop() > 0) {
    // Each deadline is at least delta times the one before.
    const double steps = std::log(census.longest_tour() / census.soonest_stop()) / std::log(times.delta);
    segments = std::min(segments, std::ceil(steps) + 2);
  }
  return count_vectors(census.levels(), static_cast<int>(segments)) <= CountRanks::most_vectors;
}

}  // namespace minlat
