#include "engine/routing/construction/insertion.hpp"

#include "engine/routing/construction/greedy_dispatch.hpp"
#include "engine/routing/construction/roster.hpp"
#include "engine/routing/model/solution.hpp"

namespace minlat {
namespace {

// Pairs of a missing stop and a place for it, which take about a second.
constexpr double most_trials = 3e7;

struct Gap {
  double cost = no_limit;
  int position = -1;
  std::size_t place = 0;
};

// Lowers `best` to the cheapest gap of one route. The price ignores that a later wait may absorb the delay.
void try_route(const Instance& instance, const Roster& roster, int position, Node stop, Gap& best) {
  const Journey& whole = roster.journey(position);
  const Crew& crew = whole.crew();
  if (!crew.has(instance.skill_of(stop)) || whole.load() + instance.demand_of(stop) > crew.capacity) return;
  const Route& stops = roster.stops(position);
  std::vector<double> clocks{crew.available};
  for (Node at = roster.start(position); const Node next : stops)
    clocks.push_back(instance.completion(std::exchange(at, next), clocks.back(), next));

  std::optional<Node> next = instance.end_of(crew, roster.start(position));
  double latest_arrival = crew.until;  // at `next`
  double weight_behind = instance.closed ? 1 : 0;
  for (std::size_t place = stops.size() + 1; place-- > 0;) {
    const Node from = place == 0 ? roster.start(position) : stops[place - 1];
    const auto onward = [&](Node node) { return next ? instance.travel_time(node, *next) : 0; };
    const double completion = instance.completion(from, clocks[place], stop);
    const double arrival = completion + onward(stop);
    const double delay = arrival - (stops.empty() ? 0 : clocks[place] + onward(from));
    const double cost =
        instance.latency_weight *
        (instance.weight[stop] * (completion - instance.waits_from(stop)) + weight_behind * delay);
    if (cost < best.cost && completion <= instance.deadline_of(stop) && arrival <= latest_arrival)
      best = {cost, position, place};
    latest_arrival =
        std::min(instance.deadline_of(from), latest_arrival - onward(from)) - instance.service[from];
    weight_behind += instance.weight[from];
    next = from;
  }
}

}  // namespace

Routes with_missing_stops(const Instance& instance, Routes plan) {
  Route missing = unserved_stops(instance, plan);
  if (missing.empty()) return plan;
  const double places = instance.stops() + std::ssize(instance.crews_by_position());
  if (places * std::ssize(missing) > most_trials) return greedy_dispatch(instance, Cancel(), std::move(plan));
  Solution given(instance, plan);
  Roster roster(instance, std::move(plan));
  std::ranges::stable_sort(missing, std::greater(), [&](Node stop) {
    return std::pair(instance.penalty_of(stop), instance.weight[stop]);
  });
  for (const Node stop : missing) {
    Gap best{instance.penalty_of(stop)};
    for (int position = 0; position < roster.size(); ++position)
      try_route(instance, roster, position, stop, best);
    if (best.position >= 0) roster.insert(best.position, best.place, stop);
  }
  // The prices leave out the length term, so an optional stop may not pay after all.
  Solution filled(instance, std::move(roster).routes());
  return std::move(given.beats(filled) ? given.routes : filled.routes);
}

}  // namespace minlat
