#include "io/routing/write/timetable.hpp"

#include "engine/routing/model/omission.hpp"
#include "io/routing/unreachable.hpp"

namespace minlat {
namespace {

std::string reason_in_words(const Problem& problem, const Omission& omission) {
  using enum Omission::Reason;
  switch (omission.reason) {
    case lacking_skill: {
      if (const std::optional<std::string> reason = why_out_of_reach(problem, omission.stop)) return *reason;
      const auto skill = static_cast<std::size_t>(problem.instance.skill_of(omission.stop));
      return "no crew has the skill" +
             (skill < problem.needs.size() ? ": it needs " + problem.needs[skill] : "");
    }
    case too_bulky:
      return "its demand is more than any crew's capacity";
    case deadline_out_of_reach:
      return "the deadline is out of reach";
    case beyond_every_shift:
      return "it does not fit into any crew's shift";
    case not_worth_it:
      return "it is optional, and its penalty is the lesser cost";
    case capacities_full:
      return "the crews' capacities are full";
    case shifts_full:
      return "the shifts are full";
    case deadlines_clash:
      break;
  }
  return "the shifts are full up to its deadline";
}

}  // namespace

Timetable::Timetable(const Problem& problem, const Routes& routes) {
  const Instance& instance = problem.instance;
  for (const Trip& trip : trips_of(instance, routes)) {
    Shift& shift = shifts.emplace_back(1, Visit{trip.start, trip.crew->available, trip.crew->available});
    crews.push_back(problem.crew_ids.size() == 0 ? std::to_string(shifts.size())
                                                 : std::string(problem.crew_ids[trip.position]));
    limits.push_back(trip.crew->until);
    shift.reserve(trip.stops.size() + 2);
    for (const Node stop : trip.stops) {
      instance.fetch_ahead(routes[trip.position], shift.size());
      const double arrival = shift.back().completion + instance.travel_time(shift.back().node, stop);
      const double completion = std::max(arrival, instance.release[stop]) + instance.service[stop];
      shift.push_back({stop, arrival, completion, true});
      total_weight += instance.weight[stop];
      total_waiting += instance.weight[stop] * completion;
      waiting_since_release += instance.weight[stop] * (completion - instance.reported(stop));
    }
    last_arrival = std::max(last_arrival, shift.back().arrival);
    last_completion = std::max(last_completion, shift.back().completion);
    if (trip.end) {
      const double back = shift.back().completion + instance.travel_time(shift.back().node, *trip.end);
      shift.push_back({*trip.end, back, back});
    }
    end = std::max(end, shift.back().completion);
  }
  for (const Omission& omission : omissions_of(instance, routes)) {
    left_out.push_back(
        {omission.stop, reason_in_words(problem, omission), instance.is_optional(omission.stop)});
    penalties += left_out.back().is_optional ? instance.penalty[omission.stop] : 0;
  }
}

Ids ids_along(const Shift& shift, const Ids& ids) {
  std::vector<Node> nodes(shift.size());
  std::ranges::transform(shift, nodes.begin(), &Visit::node);
  return ids.select(nodes);
}

}  // namespace minlat
