#include "engine/routing/search/crews/cell.hpp"

#include "engine/routing/model/timetable.hpp"

namespace minlat::crews {

Terms Stint::terms(const Instance& instance) const {
  if (band) return *band;
  const Crew& kind = instance.crews[crew];
  return {kind.available, instance.end_of(kind, start), instance.closed ? instance.latency_weight : 0,
          kind.until, kind.capacity};
}

int Cell::stops() const {
  std::size_t count = unserved.size();
  for (const Stint& stint : stints) count += stint.stops.size();
  return static_cast<int>(count);
}

Outcome outcome_of(const Instance& instance, const Stint& stint) {
  if (stint.stops.empty() && !stint.band) return {};
  const Terms terms = stint.terms(instance);
  double clock = terms.departure;
  double latency = 0;
  double weight = 0;
  double load = 0;
  bool is_on_time = true;
  Node at = stint.start;
  for (const Node stop : stint.stops) {
    clock = instance.completion(std::exchange(at, stop), clock, stop);
    latency += instance.weight[stop] * (clock - instance.waits_from(stop));
    weight += instance.latency_weight * instance.weight[stop];
    load += instance.demand_of(stop);
    is_on_time &= clock <= with_tolerance(instance.deadline_of(stop));
  }
  if (terms.end) clock += instance.travel_time(at, *terms.end);
  return {instance.latency_weight * latency + terms.end_weight * clock,
          clock,
          weight,
          terms.is_last,
          load > with_tolerance(terms.capacity),
          !is_on_time || clock > with_tolerance(terms.until)};
}

std::vector<Outcome> outcomes_of(const Instance& instance, const Cell& cell) {
  std::vector<Outcome> outcomes;
  outcomes.reserve(cell.stints.size());
  for (const Stint& stint : cell.stints) outcomes.push_back(outcome_of(instance, stint));
  return outcomes;
}

Score score_of(const Instance& instance, const Cell& cell, std::span<const Outcome> outcomes) {
  Score score;
  double longest = cell.longest_outside;
  for (const Outcome& outcome : outcomes) {
    score.cost += outcome.cost;
    longest = std::max(longest, outcome.end());
  }
  score.cost += instance.length_weight * longest;
  for (const Node stop : cell.unserved) {
    if (instance.is_optional(stop)) {
      score.cost += instance.penalty[stop];
    } else {
      score.shortfall.add(instance, stop);
    }
  }
  return score;
}

Cell cell_of(const Instance& instance, const Routes& routes) {
  Cell cell{{}, unserved_stops(instance, routes)};
  for (const int crew : instance.crews_by_position())
    cell.stints.push_back({crew, instance.crews[crew].starts.front()});
  const Routes compact = compacted(instance, routes);
  for (const Trip& trip : trips_of(instance, compact)) {
    Stint& stint = cell.stints[trip.position];
    stint.start = trip.start;
    stint.stops.assign(trip.stops.begin(), trip.stops.end());
  }
  return cell;
}

Routes routes_of(const Instance& instance, const Cell& cell) {
  Routes routes;
  for (const Stint& stint : cell.stints) {
    const Crew& crew = instance.crews[stint.crew];
    const Trip trip{0, &crew, stint.start, stint.stops, instance.end_of(crew, stint.start)};
    routes.push_back(route_of(crew, stint.start, stops_within_limits(instance, trip)));
  }
  return routes;
}

}  // namespace minlat::crews
