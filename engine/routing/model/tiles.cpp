#include "engine/routing/model/tiles.hpp"

#include <array>
#include <cmath>
#include <numeric>

namespace minlat {
namespace {

constexpr int largest_tile = 40'000;
// A halo is about so many points deep.
constexpr double halo_depth = 4;
constexpr std::size_t tiling_samples = 1024;

class Tiler {
 public:
  Tiler(const PointMetric& points, bool with_halo) : points_(points), with_halo_(with_halo) {}

  void cut(Tile tile, std::vector<Tile>& tiles) const {
    if (tile.own <= largest_tile) return tiles.push_back(std::move(tile));
    const std::size_t stride = tile.own / tiling_samples + 1;
    const std::vector<double>& axis = widest_axis(tile, stride);
    // The node settles ties, so that a crowd at one place is cut too.
    const auto key_of = [&](Node node) { return std::pair(axis[node], node); };
    std::vector<std::pair<double, Node>> sample;
    for (int index = 0; index < tile.own; index += static_cast<int>(stride))
      sample.push_back(key_of(tile.nodes[index]));
    std::ranges::sort(sample);
    const std::size_t middle = sample.size() / 2;
    const auto reach =
        static_cast<std::size_t>(halo_depth * std::sqrt(tile.own) / static_cast<double>(stride)) + 1;
    const auto low = sample[middle - std::min(middle, reach)];
    const auto high = sample[std::min(sample.size() - 1, middle + reach)];
    std::array<Tile, 2> halves;
    std::array<std::vector<Node>, 2> halos;
    for (int index = 0; const Node node : std::exchange(tile.nodes, {})) {
      const auto key = key_of(node);
      const int side = key < sample[middle] ? 0 : 1;
      (index++ < tile.own ? halves[side].nodes : halos[side]).push_back(node);
      if (with_halo_ && low <= key && key <= high) halos[1 - side].push_back(node);
    }
    for (const int side : {0, 1}) {
      halves[side].own = static_cast<int>(halves[side].nodes.size());
      halves[side].nodes.insert(halves[side].nodes.end(), halos[side].begin(), halos[side].end());
      cut(std::move(halves[side]), tiles);
    }
  }

 private:
  const std::vector<double>& widest_axis(const Tile& tile, std::size_t stride) const {
    const auto extent = [&](const std::vector<double>* axis) {
      if (axis->empty()) return -1.0;
      double least = (*axis)[tile.nodes.front()];
      double most = least;
      for (int index = 0; index < tile.own; index += static_cast<int>(stride)) {
        least = std::min(least, (*axis)[tile.nodes[index]]);
        most = std::max(most, (*axis)[tile.nodes[index]]);
      }
      return most - least;
    };
    return *std::ranges::max({&points_.x, &points_.y, &points_.z}, {}, extent);
  }

  const PointMetric& points_;
  bool with_halo_;
};

}  // namespace

bool needs_tiles(const Metric& metric) {
  const auto* const points = std::get_if<PointMetric>(&metric);
  return points != nullptr && points->size() > largest_tile;
}

std::vector<Tile> cut_into_tiles(const PointMetric& points, Node first, Node end, bool with_halo) {
  Tile whole{std::vector<Node>(end - first), end - first};
  std::iota(whole.nodes.begin(), whole.nodes.end(), first);
  std::vector<Tile> tiles;
  Tiler(points, with_halo).cut(std::move(whole), tiles);
  return tiles;
}

PointMetric selection_of(const PointMetric& points, std::span<const Node> nodes) {
  return {entries_at(points.x, nodes), entries_at(points.y, nodes), entries_at(points.z, nodes), points.norm,
          points.rounding};
}

}  // namespace minlat
