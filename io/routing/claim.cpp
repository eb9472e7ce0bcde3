#include "io/routing/claim.hpp"

#include <fmt/format.h>

#include "engine/routing/model/features.hpp"
#include "engine/routing/model/solution.hpp"
#include "engine/routing/model/trip.hpp"
#include "io/routing/unreachable.hpp"
#include "io/routing/written_plan.hpp"
#include "io/text/id_index.hpp"

namespace minlat {
namespace {

using Fault = std::optional<std::string>;

std::string breach_in_words(const Problem& problem, const Trip& trip, const Breach& breach) {
  const Instance& instance = problem.instance;
  const std::string place = in_quotes(problem.ids[breach.node]);
  const std::string crew = problem.crew_ids.size() == 0
                               ? fmt::format("route {}", trip.position + 1)
                               : "the crew " + in_quotes(problem.crew_ids[trip.position]);
  switch (breach.limit) {
    case Limit::start:
      return fmt::format("{} starts at {}, which is not its start", crew, place);
    case Limit::skill:
      return fmt::format("{} may not serve {}, which needs {}", crew, place,
                         problem.needs.at(instance.skill_of(breach.node)));
    case Limit::capacity:
      return fmt::format("{} serves a demand of {}, above its capacity of {}", crew, breach.amount,
                         trip.crew->capacity);
    case Limit::deadline:
      return fmt::format("{} completes {} at {}, after its deadline of {}", crew, place, breach.amount,
                         instance.deadline_of(breach.node));
    case Limit::shift:
      break;
  }
  return fmt::format("{} finishes at {}, after its shift, which lasts until {}", crew, breach.amount,
                     trip.crew->until);
}

// This hands the written lists to the repairmen.
class Assignment {
 public:
  explicit Assignment(const Problem& problem)
      : problem_(problem),
        instance_(problem.instance),
        crew_ids_(problem.crew_ids),
        crews_(instance_.crews_by_position()),
        is_taken_(crews_.size()),
        routes_(crews_.size()) {}

  Trip trip_at(int position, Node start, std::span<const Node> stops) const {
    const Crew& crew = instance_.crews[crews_[position]];
    return {position, &crew, start, stops, instance_.end_of(crew, start)};
  }

  // The position of a named crew. Of more crews alike than there are stops, any stands for the others.
  std::optional<int> position_of(std::string_view id) {
    const std::optional<std::size_t> member = crew_ids_.find(id);
    if (!member || *member < crews_.size()) return member;
    const auto spare = std::find(is_taken_.rbegin(), is_taken_.rend(), false);
    return std::max<int>(0, static_cast<int>(is_taken_.rend() - spare) - 1);
  }

  // For a list without a crew: the first free repairman who can drive it, or else the first who is free.
  std::optional<int> position_for(Node start, std::span<const Node> stops) {
    while (first_free_ < std::ssize(crews_) && is_taken_[first_free_]) ++first_free_;
    if (first_free_ == std::ssize(crews_)) return std::nullopt;
    for (int position = first_free_; instance_.crews.size() > 1 && position < std::ssize(crews_);
         ++position) {
      if (!is_taken_[position] && !breach_of(instance_, trip_at(position, start, stops))) return position;
    }
    return first_free_;
  }

  bool is_taken(int position) const { return is_taken_[position]; }
  void give(const Trip& trip) {
    is_taken_[trip.position] = true;
    routes_[trip.position] = route_of(*trip.crew, trip.start, {trip.stops.begin(), trip.stops.end()});
  }

  // Gives a list to its crew, unless it breaks a limit.
  Fault give_exactly(const WrittenPlan::List& list, const std::string* crew) {
    const Node start = list.nodes.front();
    const std::span<const Node> stops = std::span(list.nodes).subspan(1);
    if (instance_.is_stop(start) ||
        !std::ranges::all_of(stops, [&](Node node) { return instance_.is_stop(node); })) {
      return fmt::format(
          "line {}: a route does not start at {}", list.line,
          instance_.more_bases == 0 ? "the origin " + in_quotes(problem_.ids[origin]) : "a crew's start");
    }
    if (stops.empty()) return std::nullopt;
    const std::optional<int> position = crew == nullptr ? position_for(start, stops) : position_of(*crew);
    if (!position) return crew == nullptr ? "" : fmt::format("there is no crew {}", in_quotes(*crew));
    if (is_taken(*position))
      return fmt::format("the crew {} has two routes", in_quotes(crew == nullptr ? "" : *crew));
    const Trip trip = trip_at(*position, start, stops);
    if (const std::optional<Breach> breach = breach_of(instance_, trip))
      return breach_in_words(problem_, trip, *breach);
    give(trip);
    return std::nullopt;
  }

  Routes take() && {
    while (!routes_.empty() && routes_.back().empty()) routes_.pop_back();
    return std::move(routes_);
  }

 private:
  const Problem& problem_;
  const Instance& instance_;
  IdIndex crew_ids_;
  std::vector<int> crews_;
  std::vector<bool> is_taken_;
  int first_free_ = 0;
  Routes routes_;
};

// Only a result that says it is incomplete may leave out a required stop.
Fault check_unserved(const Problem& problem, const WrittenPlan& plan, const Routes& routes) {
  const Instance& instance = problem.instance;
  const Route unserved = unserved_stops(instance, routes);
  const auto required =
      std::ranges::find_if(unserved, [&](Node stop) { return !instance.is_optional(stop); });
  const bool may_lack = has_limits(instance) &&
                        (plan.status == "incomplete" || (plan.status == "interrupted" && plan.unserved));
  if (required != unserved.end() && !may_lack)
    return fmt::format("the stop {} is never visited", in_quotes(problem.ids[*required]));
  if (required == unserved.end() && plan.status == "incomplete")
    return "the status is \"incomplete\", but every required stop is served";
  if (!plan.unserved) return std::nullopt;
  const IdIndex named = [&] {
    IdIndex ids;
    for (const std::string& id : *plan.unserved) ids.intern(id);
    return ids;
  }();
  const bool agrees = named.size() == unserved.size() && std::ranges::all_of(unserved, [&](Node stop) {
                        return named.find(problem.ids[stop]).has_value();
                      });
  return agrees ? Fault() : "\"unserved\" does not list exactly the stops that the routes leave out";
}

Claim claim_of(const WrittenPlan& plan, const Problem& problem) {
  Claim claim{plan, {}, plan.fault};
  Assignment assignment(problem);
  for (std::size_t list = 0; !claim.fault && list < plan.lists.size(); ++list)
    claim.fault = assignment.give_exactly(plan.lists[list], plan.crews.empty() ? nullptr : &plan.crews[list]);
  if (claim.fault == "") {
    const auto used =
        std::ranges::count_if(plan.lists, [](const auto& list) { return list.nodes.size() > 1; });
    claim.fault = fmt::format("there are {} routes, but {} {}", used,
                              problem.crew_ids.size() == 0 ? "--repairmen is" : "the crews are",
                              problem.instance.repairmen());
  }
  claim.routes = std::move(assignment).take();
  if (!claim.fault) claim.fault = check_unserved(problem, plan, claim.routes);
  if (!claim.fault) claim.fault = impossible_leg(problem, claim.routes);
  return claim;
}

// Each crew keeps the order of its stops that are still open, as far as its limits now allow.
Routes carried_over(const WrittenPlan& plan, const Problem& problem) {
  const Instance& instance = problem.instance;
  Assignment assignment(problem);
  // The lists whose crews are still there go first.
  for (const bool by_name : {true, false}) {
    for (std::size_t list = 0; list < plan.lists.size(); ++list) {
      std::optional<int> position =
          plan.crews.empty() ? std::nullopt : assignment.position_of(plan.crews[list]);
      if (position.has_value() != by_name) continue;
      const Node old_start = plan.lists[list].nodes.front();
      Route stops(plan.lists[list].nodes.begin() + 1, plan.lists[list].nodes.end());
      std::erase_if(stops, [&](Node node) { return !instance.is_stop(node); });
      if (!position && old_start != WrittenPlan::unknown)
        position = assignment.position_for(old_start, stops);
      if (!position) position = assignment.position_for(origin, stops);
      if (!position || assignment.is_taken(*position) || stops.empty()) continue;
      const std::vector<Node>& starts = assignment.trip_at(*position, origin, {}).crew->starts;
      const Node start = std::ranges::min(starts, {}, [&](Node each) {
        return each == old_start ? -1 : instance.distance(each, stops.front());
      });
      const Route kept = stops_within_limits(instance, assignment.trip_at(*position, start, stops));
      assignment.give(assignment.trip_at(*position, start, kept));
    }
  }
  return std::move(assignment).take();
}

}  // namespace

Claim read_claim(const Source& source, const Problem& problem) {
  return claim_of(read_written_plan(source, problem), problem);
}

Routes read_routes(const Source& source, const Problem& problem, std::vector<std::string>& notes) {
  const WrittenPlan plan = read_written_plan(source, problem);
  Claim claim = claim_of(plan, problem);
  if (!claim.fault) return std::move(claim.routes);
  if (!has_limits(problem.instance) && problem.crew_ids.size() == 0) source.fail(*claim.fault);
  Routes routes = carried_over(plan, problem);
  const auto open = std::ssize(unserved_stops(problem.instance, routes));
  notes.push_back(
      fmt::format("{} is a plan for other stops or crews. {} of its stops kept their crew and order at "
                  "first, and {} were placed anew.",
                  printable(without_folders(source.name)), problem.instance.stops() - open, open));
  return routes;
}

}  // namespace minlat
