#include "engine/oracles/segmented_tsp.hpp"

#include <limits>
#include <utility>

namespace minlat {

double SegmentedTsp::stretch(const Routes& tour, const Counts& counts) const {
  const auto ratio = [](double time, double deadline) { return time > 0 ? time / deadline : 0; };
  double worst = 0;
  std::vector<std::pair<double, Count>> completions;
  for (const Route& route : tour) {
    double clock = 0;
    Node at = origin;
    for (const Node stop : route) {
      clock = std::max(clock + instance.travel_time(std::exchange(at, stop), stop), release(stop));
      clock += instance.service[stop];
      completions.emplace_back(clock, count_of[stop]);
    }
    worst = std::max(worst, ratio(clock + instance.travel_time(at, origin), deadlines.back()));
  }
  std::ranges::sort(completions);
  Count served = 0;
  double time = 0;
  auto next = completions.begin();
  for (int segment = 0; segment < segments(); ++segment) {
    for (; served < counts[segment]; ++next) {
      if (next == completions.end()) return std::numeric_limits<double>::infinity();
      time = next->first;
      served += next->second;
    }
    worst = std::max(worst, ratio(time, deadlines[segment]));
  }
  return worst;
}

}  // namespace minlat
