#include "io/routing/unreachable.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "engine/routing/model/trip.hpp"
#include "io/roads/walking.hpp"
#include "io/routing/read/sites.hpp"
#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// A required stop with no chain of ways from any base, or `backwards` to one.
std::optional<Node> cut_off_node(const Instance& instance, const MatrixMetric& matrix, bool backwards) {
  std::vector<bool> reached(matrix.nodes);
  for (const Node base : instance.bases()) reached[base] = true;
  for (std::vector<Node> pending = instance.bases(); !pending.empty();) {
    const Node at = pending.back();
    pending.pop_back();
    for (Node next = 0; next < matrix.nodes; ++next) {
      if (reached[next] || (backwards ? matrix(next, at) : matrix(at, next)) == no_way) continue;
      reached[next] = true;
      pending.push_back(next);
    }
  }
  for (Node stop = 1; stop <= instance.stops(); ++stop) {
    if (!reached[stop] && !instance.is_optional(stop)) return stop;
  }
  return std::nullopt;
}

// Delaying only the lightest stop by this much costs more than any possible routes do.
double prohibitive_distance(const Instance& instance, const MatrixMetric& matrix) {
  double longest_route = 1 + (std::ranges::max(instance.release) +
                              std::ranges::max(instance.crews, {}, &Crew::available).available) *
                                 instance.speed;
  double total_weight = instance.closed ? std::min(instance.repairmen(), instance.stops()) : 0;
  double penalties = 0;
  double lightest = instance.closed ? 1 : no_way;
  for (Node from = 0; from < matrix.nodes; ++from) {
    double longest_leg = 0;
    for (Node to = 0; to < matrix.nodes; ++to) {
      if (matrix(from, to) != no_way) longest_leg = std::max(longest_leg, matrix(from, to));
    }
    longest_route += longest_leg + instance.service[from] * instance.speed;
    total_weight += instance.weight[from];
    if (instance.is_optional(from)) penalties += instance.penalty[from];
    if (instance.weight[from] > 0) lightest = std::min(lightest, instance.weight[from]);
  }
  const double wanted =
      longest_route * std::max(1.0, total_weight / lightest) + penalties * instance.speed / lightest;
  return std::ceil(std::max(longest_route, std::min(wanted, limits::magnitude)));
}

bool is_on_roads(const Problem& problem) { return !problem.report.roads.empty(); }

bool has_way(const Problem& problem, Node from, Node to) {
  return problem.instance.distance(from, to) < problem.unreachable.value_or(no_way);
}

// Roads join the places directly or not at all, so no chain of stops needs to be tried.
bool can_reach(const Problem& problem, const Crew& crew, Node stop) {
  return std::ranges::any_of(crew.starts, [&](Node start) {
    return has_way(problem, start, stop) &&
           has_way(problem, stop, problem.instance.end_of(crew, start).value_or(stop));
  });
}

void doubt_cut_off_ends(const Problem& problem, Source& source) {
  std::set<std::pair<Node, Node>> legs;
  for (const Crew& crew : problem.instance.crews) {
    const Node start = crew.starts.front();
    const Node end = crew.end.value_or(start);
    if (crew.chooses_start() || has_way(problem, start, end) || !legs.emplace(start, end).second) continue;
    source.doubt(
        fmt::format("a crew starts at {} and ends at {}, but there is no way between them; change or "
                    "clear its end in --crews",
                    in_quotes(problem.ids[start]), in_quotes(problem.ids[end])));
  }
}

void keep_crews_within_reach(Problem& problem) {
  Instance& instance = problem.instance;
  std::map<std::pair<Skill, std::vector<bool>>, Skill>
      skills;  // by the former skill and who reaches the stop
  std::vector<bool> reaches(instance.crews.size());
  for (Node stop = 1; stop <= instance.stops(); ++stop) {
    for (std::size_t crew = 0; crew < reaches.size(); ++crew)
      reaches[crew] = can_reach(problem, instance.crews[crew], stop);
    if (std::ranges::count(reaches, false) == 0) continue;
    const Skill former = instance.skill_of(stop);
    const auto [entry, is_new] =
        skills.try_emplace({former, reaches}, static_cast<Skill>(problem.needs.size()));
    instance.skill.resize(instance.nodes(), no_skill);
    instance.skill[stop] = entry->second;
    if (!is_new) continue;
    problem.needs.push_back((former == no_skill ? "" : problem.needs[former] + " and ") +
                            "a crew that can reach it");
    for (std::size_t crew = 0; crew < reaches.size(); ++crew) {
      if (reaches[crew] && instance.crews[crew].has(former))
        instance.crews[crew].skills.push_back(entry->second);
    }
  }
}

// Whether a crew may serve two stops with no way from one to the other, as at the ends of one-way streets.
bool may_lack_way(const Problem& problem, const MatrixMetric& matrix) {
  std::set<std::vector<Node>> seen;
  for (const Crew& crew : problem.instance.crews) {
    std::vector<Node> stops;
    for (Node stop = 1; stop <= problem.instance.stops(); ++stop) {
      if (can_reach(problem, crew, stop)) stops.push_back(stop);
    }
    const auto lacks_way = [&](Node from) {
      return std::ranges::any_of(stops, [&](Node to) { return matrix(from, to) == no_way; });
    };
    if (crew.chooses_start() || (seen.insert(stops).second && std::ranges::any_of(stops, lacks_way)))
      return true;
  }
  return false;
}

// Where the skills rule out every pair without a way, a huge length would only upset the scales of the
// search.
double distance_on_roads(const Problem& problem, const MatrixMetric& matrix) {
  if (may_lack_way(problem, matrix)) return prohibitive_distance(problem.instance, matrix);
  return std::ceil(2 * longest_entry(matrix)) + 1;
}

void refuse_cut_off_stops(const Problem& problem, const MatrixMetric& matrix, const Source& source) {
  for (const bool backwards : {false, true}) {
    const std::optional<Node> node = cut_off_node(problem.instance, matrix, backwards);
    if (!node || (backwards && !problem.instance.closed)) continue;
    source.fail(fmt::format("there is no way from {} to {}; list the stops to keep in --stops",
                            in_quotes(problem.ids[backwards ? *node : origin]),
                            in_quotes(problem.ids[backwards ? origin : *node])));
  }
}

}  // namespace

void price_unreachable_pairs(Problem& problem, Source& source) {
  auto* const matrix = std::get_if<MatrixMetric>(&problem.instance.metric);
  if (matrix == nullptr) return;
  const auto pairs = std::count(matrix->entries.begin(), matrix->entries.end(), no_way);
  if (pairs == 0) return;
  if (is_on_roads(problem)) {
    doubt_cut_off_ends(problem, source);
    keep_crews_within_reach(problem);
  } else {
    refuse_cut_off_stops(problem, *matrix, source);
    source.warn(fmt::format("{} of the entries {} that there is no way; the routes will not use {}", pairs,
                            pairs == 1 ? "says" : "say", pairs == 1 ? "it" : "them"));
  }
  const double distance = is_on_roads(problem) ? distance_on_roads(problem, *matrix)
                                               : prohibitive_distance(problem.instance, *matrix);
  std::ranges::replace(matrix->entries, no_way, distance);
  problem.unreachable = distance;
}

std::optional<std::string> why_out_of_reach(const Problem& problem, Node stop) {
  const Instance& instance = problem.instance;
  if (!is_on_roads(problem) ||
      std::ranges::any_of(instance.crews, [&](const Crew& crew) { return can_reach(problem, crew, stop); }))
    return std::nullopt;
  const double kilometres = kilometres_from_road(problem, stop);
  if (problem.map && problem.map->walking && !problem.map->walking->allows(kilometres)) {
    return fmt::format(
        "it is out of reach: more than a walk of {:g} km from every road that a crew can reach{}",
        problem.map->walking->limit,
        std::isfinite(kilometres) ? fmt::format(" (the nearest is {:.2f} km away)", kilometres) : "");
  }
  const bool is_dead_end = std::ranges::any_of(
      instance.crews, [&](const Crew& crew) { return has_way(problem, crew.starts.front(), stop); });
  return is_dead_end ? "it is out of reach: no crew that gets there has a way on to its end"
                     : "it is out of reach: there is no way to it from any crew's start";
}

std::optional<std::string> impossible_leg(const Problem& problem, const Routes& routes) {
  if (!problem.unreachable) return std::nullopt;
  for (const Trip& trip : trips_of(problem.instance, routes)) {
    for (std::size_t leg = 0; leg < trip.stops.size() + (trip.end ? 1 : 0); ++leg) {
      const Node from = leg == 0 ? trip.start : trip.stops[leg - 1];
      const Node to = leg == trip.stops.size() ? trip.end.value_or(origin) : trip.stops[leg];
      if (has_way(problem, from, to)) continue;
      return fmt::format("there is no way from {} to {}", in_quotes(problem.ids[from]),
                         in_quotes(problem.ids[to]));
    }
  }
  return std::nullopt;
}

void require_reachable(const Problem& problem, const Routes& routes) {
  const std::optional<std::string> leg = impossible_leg(problem, routes);
  if (!leg) return;
  throw InputError(
      problem.name,
      fmt::format("no routes were found that avoid all unreachable pairs: {}; allow more time or "
                  "more --repairmen, or list the stops to keep in --stops",
                  *leg));
}

}  // namespace minlat
