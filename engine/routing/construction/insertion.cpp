#include "engine/routing/construction/insertion.hpp"

#include "engine/routing/construction/gaps.hpp"
#include "engine/routing/construction/greedy_dispatch.hpp"
#include "engine/routing/model/solution.hpp"

namespace minlat {
namespace {

// Pairs of a missing stop and a place for it, which take about a second.
constexpr double most_trials = 3e7;

}  // namespace

Routes with_missing_stops(const Instance& instance, Routes plan) {
  Route missing = unserved_stops(instance, plan);
  if (missing.empty()) return plan;
  const double places = instance.stops() + std::ssize(instance.crews_by_position());
  if (places * std::ssize(missing) > most_trials) return greedy_dispatch(instance, Cancel(), std::move(plan));
  double longest = Timetable(instance, plan).end;
  Roster roster(instance, std::move(plan));
  std::ranges::stable_sort(missing, std::greater(), [&](Node stop) {
    return std::pair(instance.penalty_of(stop), instance.weight[stop]);
  });
  for (const Node stop : missing) {
    GapSearch search{stop, longest, {instance.penalty_of(stop)}};
    for (const int position : roster.skilled_for(stop)) search.look_at(instance, roster, position);
    const auto [cost, position, place] = search.allowed;
    if (position < 0) continue;
    roster.insert(position, place, stop);
    longest = std::max(longest, roster.journey(position).end_time());
  }
  return std::move(roster).routes();
}

}  // namespace minlat
