#include "io/routing/unreachable.hpp"

#include <fmt/format.h>

#include "engine/routing/model/trip.hpp"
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

}  // namespace

void price_unreachable_pairs(Problem& problem, Source& source) {
  auto* const matrix = std::get_if<MatrixMetric>(&problem.instance.metric);
  if (matrix == nullptr) return;
  const auto pairs = std::count(matrix->entries.begin(), matrix->entries.end(), no_way);
  if (pairs == 0) return;
  for (const bool backwards : {false, true}) {
    const std::optional<Node> node = cut_off_node(problem.instance, *matrix, backwards);
    if (!node || (backwards && !problem.instance.closed)) continue;
    source.fail(fmt::format("there is no way from {} to {}; list the stops to keep in --stops",
                            in_quotes(problem.ids[backwards ? *node : origin]),
                            in_quotes(problem.ids[backwards ? origin : *node])));
  }
  problem.unreachable = prohibitive_distance(problem.instance, *matrix);
  std::replace(matrix->entries.begin(), matrix->entries.end(), no_way, *problem.unreachable);
  source.warn(fmt::format("{} of the entries {} that there is no way; the routes will not use {}", pairs,
                          pairs == 1 ? "says" : "say", pairs == 1 ? "it" : "them"));
}

std::optional<std::string> impossible_leg(const Problem& problem, const Routes& routes) {
  if (!problem.unreachable) return std::nullopt;
  for (const Trip& trip : trips_of(problem.instance, routes)) {
    for (std::size_t leg = 0; leg < trip.stops.size() + (trip.end ? 1 : 0); ++leg) {
      const Node from = leg == 0 ? trip.start : trip.stops[leg - 1];
      const Node to = leg == trip.stops.size() ? trip.end.value_or(origin) : trip.stops[leg];
      if (problem.instance.distance(from, to) < *problem.unreachable) continue;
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
      problem.files.empty() ? problem.name : problem.files.front(),
      fmt::format("no routes were found that avoid all unreachable pairs: {}; allow more time or "
                  "more --repairmen, or list the stops to keep in --stops",
                  *leg));
}

}  // namespace minlat
