#include "engine/routing/search/multilevel/coarsening.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace minlat::search {
namespace {

// Small steps let dense areas merge well before sparse ones. Large instances take longer steps, to save time
// and memory.
constexpr double share_to_merge = 0.2;
constexpr double share_to_merge_when_large = 0.33;
constexpr int many_points = 50'000;
constexpr int many_matrix_rows = 4000;
// A route through both parts is longer than one through their centre by about this share of their distance,
// on average over the directions from which it may come.
constexpr double detour_share = 0.55;
// In a tree the second part lies on the way, or on a branch that is walked twice.
constexpr double tree_detour_share = 1;
// A stop without weight still takes up room, so it counts for this share of the mean.
constexpr double least_mass_share = 0.1;

struct Pair {
  double cost = 0;
  Node first = 0, second = 0;

  auto operator<=>(const Pair&) const = default;
};

std::vector<double> masses_of(const Instance& instance) {
  const double mean = std::accumulate(instance.weight.begin(), instance.weight.end(), 0.0) / instance.stops();
  std::vector<double> masses = instance.weight;
  for (double& mass : masses) mass = mean > 0 ? std::max(mass / mean, least_mass_share) : 1;
  return masses;
}

double distance_between(const Instance& instance, Node a, Node b) {
  return (instance.distance(a, b) + instance.distance(b, a)) / 2;
}

std::vector<Pair> ranked_pairs(const Instance& fine, const Neighbours& neighbours,
                               const std::vector<double>& mass, const Cancel& cancel) {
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

// A greedy matching of up to `merges` pairs.
std::vector<Parts> match(Node nodes, const std::vector<Pair>& pairs, int merges) {
  std::vector<Node> mate(nodes, Parts::none);
  const auto merge = [&](Node first, Node second) {
    if (merges == 0 || first == second || mate[first] != Parts::none || mate[second] != Parts::none) return;
    mate[first] = second;
    mate[second] = first;
    --merges;
  };
  // Around a hub, or in a crowd at one place, many stops have the same few neighbours. Two that find the same
  // one taken pair up with each other.
  std::vector<Node> left_over_at(nodes, Parts::none);
  const auto merge_with_sibling = [&](const Pair& pair) {
    if (mate[pair.first] != Parts::none) return;
    const Node sibling = std::exchange(left_over_at[pair.second], pair.first);
    if (sibling != Parts::none) merge(pair.first, sibling);
  };
  for (const Pair& pair : pairs) {
    merge(pair.first, pair.second);
    if (pair.cost == 0) merge_with_sibling(pair);
  }
  for (const Pair& pair : pairs) merge_with_sibling(pair);
  std::vector<Parts> parts;
  for (Node node = 0; node < nodes; ++node) {
    if (mate[node] == Parts::none || node < mate[node]) parts.push_back({node, mate[node]});
  }
  return parts;
}

// A centre lies at this share of the way from the first part to the second. A lone stop is both.
struct Centre {
  Node first, second;
  double share;
};

Metric metric_of(const PointMetric& points, const std::vector<Centre>& centres, const Cancel& /*cancel*/) {
  const auto centred = [&](const std::vector<double>& axis) {
    std::vector<double> coarse;
    if (axis.empty()) return coarse;
    for (const auto [first, second, share] : centres)
      coarse.push_back(axis[first] + share * (axis[second] - axis[first]));
    return coarse;
  };
  return PointMetric{centred(points.x), centred(points.y), centred(points.z), points.norm, Rounding::exact};
}

// Stewart's theorem gives the distance to a centre from those to its parts, without any coordinates.
Metric metric_of(const MatrixMetric& matrix, const std::vector<Centre>& centres, const Cancel& cancel) {
  std::vector<double> spans(centres.size());
  std::ranges::transform(centres, spans.begin(), [&](const Centre& centre) {
    const double span = (matrix(centre.first, centre.second) + matrix(centre.second, centre.first)) / 2;
    return centre.share * (1 - centre.share) * span * span;
  });
  const auto mixed = [](const Centre& centre, auto squared) {
    return (1 - centre.share) * squared(centre.first) + centre.share * squared(centre.second);
  };
  const std::size_t size = centres.size();
  MatrixMetric coarse{static_cast<Node>(size), std::vector<double>(size * size)};
  const bool is_symmetric = matrix.is_symmetric();
  for (std::size_t from = 0; from < size; ++from) {
    cancel.poll();
    for (std::size_t to = is_symmetric ? from + 1 : 0; to < size; ++to) {
      if (to == from) continue;
      const double mean = mixed(centres[from], [&](Node a) {
        return mixed(centres[to], [&](Node b) { return matrix(a, b) * matrix(a, b); });
      });
      // Distances that are far from Euclidean could otherwise vanish.
      const double distance = std::sqrt(std::max(mean - spans[from] - spans[to], mean / 4));
      coarse.entries[from * size + to] = distance;
      if (is_symmetric) coarse.entries[to * size + from] = distance;
    }
  }
  return coarse;
}

// A tree has no place for a centre, so a cluster lies at the part that is nearer to the root.
Metric metric_of(const TreeMetric& tree, const std::vector<Centre>& centres, const Cancel& /*cancel*/) {
  std::vector<Vertex> places(centres.size());
  std::ranges::transform(centres, places.begin(), [&](const Centre& centre) {
    return std::ranges::min(tree.vertex_of(centre.first), tree.vertex_of(centre.second), {},
                            [&](Vertex vertex) { return tree.depth(vertex); });
  });
  return tree.induced_by(std::move(places));
}

}  // namespace

Coarsening coarsen(const Instance& fine, const Neighbours& neighbours, const Cancel& cancel) {
  const std::vector<double> mass = masses_of(fine);
  std::vector<Parts> parts =
      match(fine.nodes(), ranked_pairs(fine, neighbours, mass, cancel), merges_in_one_step(fine));
  std::vector<Centre> centres;
  centres.reserve(parts.size());
  for (const auto [first, second] : parts) {
    centres.push_back(second == Parts::none
                          ? Centre{first, first, 0}
                          : Centre{first, second, mass[second] / (mass[first] + mass[second])});
  }
  Instance coarse(
      std::visit([&](const auto& metric) { return metric_of(metric, centres, cancel); }, fine.metric));
  const double detour = std::holds_alternative<TreeMetric>(fine.metric) ? tree_detour_share : detour_share;
  coarse.more_bases = fine.more_bases;
  coarse.crews = fine.crews;
  const auto renumber = [&](Node& base) { base += base == origin ? 0 : coarse.nodes() - fine.nodes(); };
  for (Crew& crew : coarse.crews) {
    std::ranges::for_each(crew.starts, renumber);
    if (crew.end) renumber(*crew.end);
  }
  coarse.closed = fine.closed;
  coarse.speed = fine.speed;
  coarse.latency_weight = fine.latency_weight;
  coarse.length_weight = fine.length_weight;
  for (Node cluster = 0; cluster < coarse.nodes(); ++cluster) {
    const auto [first, second] = parts[cluster];
    coarse.weight[cluster] = fine.weight[first];
    coarse.service[cluster] = fine.service[first];
    if (!fine.skill.empty()) coarse.skill.push_back(fine.skill[first]);
    if (!fine.demand.empty())
      coarse.demand.push_back(fine.demand[first] + (second == Parts::none ? 0 : fine.demand[second]));
    if (second == Parts::none) continue;
    coarse.weight[cluster] += fine.weight[second];
    coarse.service[cluster] +=
        fine.service[second] + detour * distance_between(fine, first, second) / fine.speed;
  }
  return {std::move(coarse), std::move(parts)};
}

}  // namespace minlat::search
