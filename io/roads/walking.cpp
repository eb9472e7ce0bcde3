#include "io/roads/walking.hpp"

#include <fmt/format.h>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

double kilometres_apart(const Problem& problem, Node from, Node to) {
  return kilometres_between(problem.places.degrees(from), problem.places.degrees(to));
}

}  // namespace

double kilometres_from_road(const Problem& problem, Node node) {
  if (!problem.map || !problem.map->has_road(node)) return roads::impassable;
  return kilometres_between(problem.places.degrees(node), problem.map->position_of(node));
}

std::optional<double> metres_from_road(const Problem& problem, Node node) {
  const double metres = std::round(1000 * kilometres_from_road(problem, node));
  return std::isfinite(metres) ? std::optional(metres) : std::nullopt;
}

bool needs_walk(const Problem& problem, Node node) {
  return problem.map && problem.map->walking &&
         kilometres_from_road(problem, node) > Walking::free_kilometres;
}

void add_walking(const Problem& problem, Node stops, const Walking& walking, MatrixMetric& matrix,
                 Source& source) {
  const auto is_stop = [&](Node node) { return node > origin && node <= stops; };
  std::vector<double> walks(matrix.nodes);
  std::vector<std::string> walked;
  for (Node node = 0; node < matrix.nodes; ++node) {
    const double kilometres = kilometres_from_road(problem, node);
    if (is_stop(node) && !walking.allows(kilometres)) {
      walks[node] = roads::impassable;
    } else if (kilometres > Walking::free_kilometres) {
      walks[node] = walking.pace * (kilometres - Walking::free_kilometres);
      walked.emplace_back(problem.ids[node]);
    }
  }
  // No leg has more walking than back from one stop and out to the next may.
  const double longest = 2 * walking.limit * walking.pace;
  const std::vector<double>& latitudes = problem.places.y;
  for (Node from = 0; from < matrix.nodes; ++from) {
    double* const row = &matrix.entries[static_cast<std::size_t>(from) * matrix.nodes];
    for (Node to = 0; to < matrix.nodes; ++to) row[to] += walks[from] + walks[to];
    row[from] = 0;
    if (!is_stop(from) || walks[from] == 0) continue;
    for (Node to = 1; to <= stops; ++to) {
      // The latitudes alone rule out most pairs. A crew stays in the part of the network where its car is.
      const double least = walking.pace * kilometres_per_degree * std::abs(latitudes[to] - latitudes[from]);
      if (least > std::min(row[to], longest) || row[to] == roads::impassable) continue;
      if (const double straight = walking.pace * kilometres_apart(problem, from, to); straight <= longest)
        row[to] = std::min(row[to], straight);
    }
  }
  if (walked.empty()) return;
  source.note(fmt::format(
      "{} {} more than {:g} m from any road that a crew can reach; the rest is walked at {} km/h",
      listed(walked), walked.size() == 1 ? "lies" : "lie", 1000 * Walking::free_kilometres, Walking::speed));
}

bool walks_straight(const Problem& problem, Node from, Node to) {
  const Instance& instance = problem.instance;
  if (!problem.map || !problem.map->walking || !instance.is_stop(from) || !instance.is_stop(to)) return false;
  // A checkpoint may come from a machine whose sines differ in the last place.
  const double straight = problem.map->walking->pace * kilometres_apart(problem, from, to);
  return std::abs(instance.distance(from, to) - straight) <= 1e-9 * straight && needs_walk(problem, from);
}

}  // namespace minlat
