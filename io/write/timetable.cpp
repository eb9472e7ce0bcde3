#include "io/write/timetable.hpp"

namespace minlat {

Timetable::Timetable(const Instance& instance, const Routes& routes) {
  for (const Route& route : routes) {
    if (route.empty()) continue;
    Shift& shift = shifts.emplace_back(1);
    shift.reserve(route.size() + 2);
    for (const Node stop : route) {
      const double arrival = shift.back().completion + instance.travel_time(shift.back().node, stop);
      const double completion = std::max(arrival, instance.release[stop]) + instance.service[stop];
      shift.push_back({stop, arrival, completion});
      total_weight += instance.weight[stop];
      total_waiting += instance.weight[stop] * completion;
    }
    last_arrival = std::max(last_arrival, shift.back().arrival);
    last_completion = std::max(last_completion, shift.back().completion);
    if (instance.closed) {
      const double back = shift.back().completion + instance.travel_time(shift.back().node, origin);
      shift.push_back({origin, back, back});
    }
    end = std::max(end, shift.back().completion);
  }
}

Ids ids_along(const Shift& shift, const Ids& ids) {
  std::vector<Node> nodes(shift.size());
  std::ranges::transform(shift, nodes.begin(), &Visit::node);
  return ids.select(nodes);
}

std::optional<double> mean_waiting(const Timetable& timetable) {
  if (timetable.total_weight == 0) return std::nullopt;
  return timetable.total_waiting / timetable.total_weight;
}

}  // namespace minlat
