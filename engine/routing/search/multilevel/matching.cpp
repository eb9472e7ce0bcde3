#include "engine/routing/search/multilevel/matching.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "engine/routing/model/neighbours.hpp"
#include "engine/routing/model/tiles.hpp"

namespace minlat::search {
namespace {

constexpr int candidate_mates = 5;
// Small steps let dense areas merge well before sparse ones. Large instances take longer steps, to save time
// and memory.
constexpr double share_to_merge = 0.2;
constexpr double share_to_merge_when_large = 0.33;
constexpr int many_points = 50'000;
constexpr int many_matrix_rows = 4000;
// A stop without weight still takes up room, so it counts for this share of the mean.
constexpr double least_mass_share = 0.1;

struct Pair {
  double cost = 0;
  Node first = 0, second = 0;

  auto operator<=>(const Pair&) const = default;
};

std::vector<Pair> ranked_pairs(const Instance& fine, const std::vector<double>& mass, const Cancel& cancel) {
  const Neighbours neighbours(fine.metric, candidate_mates, cancel);
  std::vector<Pair> pairs;
  for (Node stop = 1; stop <= fine.stops(); ++stop) {
    cancel.poll();
    for (const Node near : neighbours.of(stop)) {
      if (!fine.is_stop(near) || fine.skill_of(near) != fine.skill_of(stop)) continue;
      if (near < stop && std::ranges::count(neighbours.of(near), stop) > 0) continue;
      const double reduced_mass = mass[stop] * mass[near] / (mass[stop] + mass[near]);
      pairs.push_back({distance_between(fine, stop, near) * std::sqrt(reduced_mass), stop, near});
    }
  }
  std::ranges::sort(pairs);
  return pairs;
}

int merges_in_one_step(const Instance& fine) {
  const bool is_large = fine.stops() > (traits_of(fine.metric).geometric ? many_points : many_matrix_rows);
  return std::max(1,
                  static_cast<int>((is_large ? share_to_merge_when_large : share_to_merge) * fine.stops()));
}

// A greedy matching. Its first pairs are the greedy matching of that size.
MatchingTask::Result match_all(const Instance& fine, const std::vector<double>& mass, const Cancel& cancel) {
  const std::vector<Pair> pairs = ranked_pairs(fine, mass, cancel);
  MatchingTask::Result matching;
  std::vector<bool> is_matched(fine.nodes());
  const auto merge = [&](Node first, Node second, double cost) {
    if (first == second || is_matched[first] || is_matched[second]) return;
    is_matched[first] = is_matched[second] = true;
    matching.costs.push_back(cost);
    matching.stops.insert(matching.stops.end(), {first, second});
  };
  // Around a hub, or in a crowd at one place, many stops have the same few neighbours. Two that find the same
  // one taken pair up with each other.
  std::vector<Node> left_over_at(fine.nodes(), no_mate);
  const auto merge_with_sibling = [&](const Pair& pair, double cost) {
    if (is_matched[pair.first]) return;
    const Node sibling = std::exchange(left_over_at[pair.second], pair.first);
    if (sibling != no_mate) merge(pair.first, sibling, cost);
  };
  for (const Pair& pair : pairs) {
    merge(pair.first, pair.second, pair.cost);
    if (pair.cost == 0) merge_with_sibling(pair, 0);
  }
  for (const Pair& pair : pairs) merge_with_sibling(pair, no_limit);
  return matching;
}

// The pairs of each tile, with the nodes of the instance.
std::vector<MatchingTask::Result> match_tiles(const Instance& fine, const std::vector<double>& mass,
                                              const RunBatch<MatchingTask>& run) {
  const auto& points = std::get<PointMetric>(fine.metric);
  std::vector<Tile> tiles = cut_into_tiles(points, 1, fine.stops() + 1, false);
  std::vector<MatchingTask> tasks;
  for (Tile& tile : tiles) {
    tile.nodes.insert(tile.nodes.begin(), origin);
    Instance& own = tasks.emplace_back().tile;
    own.metric = selection_of(points, tile.nodes);
    own.weight = entries_at(mass, tile.nodes);
    own.skill = entries_at(fine.skill, tile.nodes);
  }
  std::vector<MatchingTask::Result> results = run(std::move(tasks));
  for (std::size_t tile = 0; tile < tiles.size(); ++tile) {
    for (Node& stop : results[tile].stops) stop = tiles[tile].nodes[stop];
  }
  return results;
}

}  // namespace

std::vector<double> masses_of(const Instance& instance) {
  const double mean = std::accumulate(instance.weight.begin(), instance.weight.end(), 0.0) / instance.stops();
  std::vector<double> masses = instance.weight;
  for (double& mass : masses) mass = mean > 0 ? std::max(mass / mean, least_mass_share) : 1;
  return masses;
}

double distance_between(const Instance& instance, Node a, Node b) {
  return (instance.distance(a, b) + instance.distance(b, a)) / 2;
}

MatchingTask::Result MatchingTask::run(const Cancel& cancel) const {
  return match_all(tile, tile.weight, cancel);
}

std::vector<Node> match(const Instance& fine, const Cancel& cancel, const RunBatch<MatchingTask>& run) {
  const std::vector<double> mass = masses_of(fine);
  std::vector<std::pair<double, std::size_t>> ranking;
  std::vector<Node> stops;
  for (const MatchingTask::Result& matching :
       needs_tiles(fine.metric) ? match_tiles(fine, mass, run) : std::vector{match_all(fine, mass, cancel)}) {
    for (const double cost : matching.costs) ranking.emplace_back(cost, ranking.size());
    stops.insert(stops.end(), matching.stops.begin(), matching.stops.end());
  }
  const auto end = ranking.begin() + std::min<std::ptrdiff_t>(merges_in_one_step(fine), std::ssize(ranking));
  std::ranges::nth_element(ranking, end);
  std::vector<Node> mates(fine.nodes(), no_mate);
  for (const auto& [cost, pair] : std::span(ranking.begin(), end)) {
    mates[stops[2 * pair]] = stops[2 * pair + 1];
    mates[stops[2 * pair + 1]] = stops[2 * pair];
  }
  return mates;
}

}  // namespace minlat::search
