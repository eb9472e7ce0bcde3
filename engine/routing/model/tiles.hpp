#pragma once

#include "engine/routing/model/instance.hpp"

// Very many points are cut into tiles, so that workers can share what is done for each stop.
namespace minlat {

// A tile has the nodes in one box, and then a halo of some that lie just outside it.
struct Tile {
  std::vector<Node> nodes;
  int own = 0;
};

// Whether the metric has more points than suit one task.
bool needs_tiles(const Metric& metric);

// The nodes from `first` to `end`.
std::vector<Tile> cut_into_tiles(const PointMetric& points, Node first, Node end, bool with_halo);

PointMetric selection_of(const PointMetric& points, std::span<const Node> nodes);

// Those entries of a column by node, unless it is empty.
template <class T>
std::vector<T> entries_at(const std::vector<T>& column, std::span<const Node> nodes) {
  std::vector<T> entries(column.empty() ? 0 : nodes.size());
  for (std::size_t index = 0; index < entries.size(); ++index) entries[index] = column[nodes[index]];
  return entries;
}

}  // namespace minlat
