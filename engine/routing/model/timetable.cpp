#include "engine/routing/model/timetable.hpp"

namespace minlat {
namespace {

Shift shift_of(const Instance& instance, const Trip& trip) {
  Shift shift;
  shift.reserve(trip.stops.size() + 2);
  shift.push_back({trip.start, false, trip.crew->available, trip.crew->available});
  const auto visit = [&](Node node, bool is_stop) {
    const double arrival = shift.back().completion + instance.travel_time(shift.back().node, node);
    shift.push_back({node, is_stop, arrival, is_stop ? instance.completion_after(arrival, node) : arrival});
  };
  for (const Node stop : trip.stops) {
    instance.fetch_ahead(trip.stops, shift.size());
    visit(stop, true);
  }
  if (trip.end) visit(*trip.end, false);
  return shift;
}

std::optional<Breach> breach_in(const Instance& instance, const Trip& trip, const Shift& shift) {
  const Crew& crew = *trip.crew;
  if (std::ranges::count(crew.starts, trip.start) == 0) return Breach{Limit::start, trip.start};
  double load = 0;
  for (const auto [stop, is_stop, arrival, completion] : std::span(shift).subspan(1, trip.stops.size())) {
    if (!crew.has(instance.skill_of(stop))) return Breach{Limit::skill, stop};
    if (completion > with_tolerance(instance.deadline_of(stop)))
      return Breach{Limit::deadline, stop, completion};
    load += instance.demand_of(stop);
  }
  const Node last = shift[trip.stops.size()].node;
  if (load > with_tolerance(crew.capacity)) return Breach{Limit::capacity, last, load};
  if (shift.back().completion > with_tolerance(crew.until))
    return Breach{Limit::shift, last, shift.back().completion};
  return std::nullopt;
}

}  // namespace

Timetable::Timetable(const Instance& instance, const Routes& routes)
    : unserved(unserved_stops(instance, routes)) {
  double latency = 0;
  for (const Trip& trip : trips_of(instance, routes)) {
    const Shift& shift = shifts.emplace_back(shift_of(instance, trip));
    crew_numbers.push_back(static_cast<int>(trip.crew - instance.crews.data()));
    if (!breach) breach = breach_in(instance, trip, shift);
    for (const Visit& visit : std::span(shift).subspan(1, trip.stops.size()))
      latency += instance.weight[visit.node] * (visit.completion - instance.waits_from(visit.node));
    if (instance.closed) latency += shift.back().completion;
    end = std::max(end, shift.back().completion);
  }
  for (const Node stop : unserved) {
    if (instance.is_optional(stop)) {
      penalties += instance.penalty[stop];
    } else {
      (shortfall ? *shortfall : shortfall.emplace()).add(instance, stop);
    }
  }
  objective = instance.latency_weight * latency + instance.length_weight * end + penalties;
}

std::optional<Breach> breach_of(const Instance& instance, const Trip& trip) {
  return breach_in(instance, trip, shift_of(instance, trip));
}

Route stops_within_limits(const Instance& instance, const Trip& trip) {
  if (!breach_of(instance, trip)) return {trip.stops.begin(), trip.stops.end()};
  Route kept;
  Journey journey(instance, *trip.crew, trip.start);
  for (const Node stop : trip.stops) {
    if (journey.obstacle_to(stop)) continue;
    journey.serve(stop);
    kept.push_back(stop);
  }
  return kept;
}

Route unserved_stops(const Instance& instance, const Routes& routes) {
  std::int64_t visits = 0;
  for (const Route& route : routes)
    visits += std::ssize(route) - (route.empty() || instance.is_stop(route.front()) ? 0 : 1);
  if (visits == instance.stops()) return {};
  std::vector<bool> is_served(instance.nodes());
  for (const Route& route : routes) {
    for (const Node node : route) is_served[node] = true;
  }
  Route unserved;
  for (Node stop = 1; stop <= instance.stops(); ++stop) {
    if (!is_served[stop]) unserved.push_back(stop);
  }
  return unserved;
}

std::partial_ordering Shortfall::operator<=>(const Shortfall& other) const {
  constexpr double rounding = 1e-12;
  if (std::abs(weight - other.weight) > rounding * weight) return weight <=> other.weight;
  return stops <=> other.stops;
}

}  // namespace minlat
