#include "engine/routing/construction/gaps.hpp"

namespace minlat {

void GapSearch::look_at(const Instance& instance, const Roster& roster, int position,
                        std::size_t first_place) {
  const Journey& whole = roster.journey(position);
  const Crew& crew = whole.crew();
  const bool has_room = whole.load() + instance.demand_of(stop) <= with_tolerance(crew.capacity);
  const Route& stops = roster.stops(position);
  const double end = stops.empty() ? 0 : whole.end_time();
  std::optional<Node> next = instance.end_of(crew, roster.start(position));
  double latest_arrival = crew.until;  // at `next`
  double weight_behind = instance.closed ? 1 : 0;
  for (std::size_t place = stops.size() + 1; place-- > first_place;) {
    const Node from = place == 0 ? roster.start(position) : stops[place - 1];
    const double departure = roster.departures(position)[place];
    const auto onward = [&](Node node) { return next ? instance.travel_time(node, *next) : 0; };
    const double completion = instance.completion(from, departure, stop);
    const double arrival = completion + onward(stop);
    const double delay = arrival - (stops.empty() ? 0 : departure + onward(from));
    const double waiting =
        instance.weight[stop] * (completion - instance.waits_from(stop)) + weight_behind * delay;
    const double cost =
        instance.latency_weight * waiting + instance.length_weight * std::max(0.0, end + delay - longest);
    least_cost = std::min(least_cost, cost);
    if (cost < allowed.cost && has_room && completion <= instance.deadline_of(stop) &&
        arrival <= latest_arrival)
      allowed = {cost, position, place};
    latest_arrival =
        std::min(instance.deadline_of(from), latest_arrival - onward(from)) - instance.service[from];
    weight_behind += instance.weight[from];
    next = from;
  }
}

}  // namespace minlat
