#include "engine/routing/search/multilevel/coarsening.hpp"

#include <cmath>
#include <utility>

namespace minlat::search {
namespace {

// A route through both parts is longer than one through their centre by about this share of their distance,
// on average over the directions from which it may come.
constexpr double detour_share = 0.55;
// In a tree the second part lies on the way, or on a branch that is walked twice.
constexpr double tree_detour_share = 1;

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

Coarsening coarsen(const Instance& fine, const std::vector<Node>& mates, const Cancel& cancel) {
  const std::vector<double> mass = masses_of(fine);
  std::vector<Parts> parts;
  for (Node node = 0; node < fine.nodes(); ++node) {
    if (mates[node] == no_mate || node < mates[node]) parts.push_back({node, mates[node]});
  }
  std::vector<Centre> centres;
  centres.reserve(parts.size());
  for (const auto [first, second] : parts) {
    centres.push_back(second == no_mate ? Centre{first, first, 0}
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
      coarse.demand.push_back(fine.demand[first] + (second == no_mate ? 0 : fine.demand[second]));
    if (second == no_mate) continue;
    coarse.weight[cluster] += fine.weight[second];
    coarse.service[cluster] +=
        fine.service[second] + detour * distance_between(fine, first, second) / fine.speed;
  }
  return {std::move(coarse), std::move(parts)};
}

}  // namespace minlat::search
