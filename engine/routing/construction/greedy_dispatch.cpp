#include "engine/routing/construction/greedy_dispatch.hpp"

#include <queue>

#include "engine/routing/construction/ball_tree.hpp"
#include "engine/routing/construction/roster.hpp"

namespace minlat {

Routes greedy_dispatch(const Instance& instance, const Cancel& cancel, Routes begun) {
  Roster roster(instance, std::move(begun));
  using FreeCrew = std::pair<double, int>;
  std::priority_queue<FreeCrew, std::vector<FreeCrew>, std::greater<>> crews;
  for (int position = 0; position < roster.size(); ++position)
    crews.emplace(roster.journey(position).clock(), position);
  const auto dispatch = [&](const auto& distances) {
    search::BallTree waiting(instance, distances);
    for (int position = 0; position < roster.size(); ++position) {
      for (const Node stop : roster.stops(position)) waiting.take(stop);
    }
    while (!crews.empty()) {
      cancel.poll();
      const int position = crews.top().second;
      crews.pop();
      const Node stop = waiting.take_most_urgent(roster.journey(position));
      if (stop == origin) continue;
      roster.append(position, stop);
      crews.emplace(roster.journey(position).clock(), position);
    }
  };
  std::visit(dispatch, instance.metric);
  return std::move(roster).routes();
}

}  // namespace minlat
