#include "io/routing/write/handout.hpp"

#include "engine/routing/construction/omission.hpp"
#include "io/routing/unreachable.hpp"

namespace minlat {
namespace {

std::string obstacle_in_words(const Problem& problem, const Omission& omission) {
  if (omission.limit == Limit::capacity) return "its demand is more than any crew's capacity";
  if (omission.limit == Limit::deadline) return "the deadline is out of reach";
  if (omission.limit == Limit::shift) return "it does not fit into any crew's shift";
  if (const std::optional<std::string> reason = why_out_of_reach(problem, omission.stop)) return *reason;
  const auto skill = static_cast<std::size_t>(problem.instance.skill_of(omission.stop));
  return "no crew has the skill" + (skill < problem.needs.size() ? ": it needs " + problem.needs[skill] : "");
}

std::string lack_of_room_in_words(const Omission& omission) {
  if (omission.is_for_specialists) return "the crews with its skill are full";
  if (omission.limit == Limit::capacity) return "the crews' capacities are full";
  return omission.limit == Limit::shift ? "the shifts are full" : "the shifts are full up to its deadline";
}

std::string reason_in_words(const Problem& problem, const Omission& omission, bool was_closing_in) {
  switch (omission.reason) {
    case Omission::Reason::obstacle:
      return obstacle_in_words(problem, omission);
    case Omission::Reason::no_room:
      if (problem.instance.is_optional(omission.stop))
        return lack_of_room_in_words(omission) + ", although its penalty is high";
      return (was_closing_in ? "time ran out before room was made: so far " : "") +
             lack_of_room_in_words(omission);
    case Omission::Reason::not_worth_it:
      return "it is optional, and its penalty is the lesser cost";
    case Omission::Reason::out_of_time:
      break;
  }
  return "time ran out, although there is room for it";
}

}  // namespace

Handout::Handout(const Problem& problem, const RoutingResult& result)
    : Timetable(problem.instance, result.solution.routes) {
  const Instance& instance = problem.instance;
  const Routes& routes = result.solution.routes;
  for (const Trip& trip : trips_of(instance, routes)) {
    crews.push_back(problem.crew_ids.size() == 0 ? std::to_string(crews.size() + 1)
                                                 : std::string(problem.crew_ids[trip.position]));
    limits.push_back(trip.crew->until);
  }
  for (const Shift& shift : shifts) {
    for (const auto [stop, is_stop, arrival, completion] : shift) {
      if (!is_stop) continue;
      total_weight += instance.weight[stop];
      total_waiting += instance.weight[stop] * completion;
      waiting_since_release += instance.weight[stop] * (completion - instance.reported(stop));
      last_arrival = std::max(last_arrival, arrival);
      last_completion = std::max(last_completion, completion);
    }
  }
  for (const Omission& omission : omissions_of(instance, routes))
    left_out.push_back({omission.stop, reason_in_words(problem, omission, result.was_closing_in),
                        instance.is_optional(omission.stop)});
}

Ids ids_along(const Shift& shift, const Ids& ids) {
  std::vector<Node> nodes(shift.size());
  std::ranges::transform(shift, nodes.begin(), &Visit::node);
  return ids.select(nodes);
}

}  // namespace minlat
