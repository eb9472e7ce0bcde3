#include "engine/routing/metrics/tree_metric.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "engine/core/errors.hpp"
#include "engine/core/validation.hpp"

namespace minlat {

TreeMetric::TreeMetric(std::vector<Vertex> parent, std::vector<double> length,
                       std::vector<Vertex> vertex_of_node)
    : parent_(std::move(parent)), length_(std::move(length)), vertex_of_node_(std::move(vertex_of_node)) {
  restore();
}

TreeMetric TreeMetric::induced_by(std::vector<Vertex> vertex_of_node) const {
  // A vertex stays if two branches below it lead to nodes. A node at it counts for two.
  std::vector<int> branches(vertices());
  for (const Vertex vertex : vertex_of_node) branches[vertex] = 2;
  for (Vertex vertex = vertices() - 1; vertex > 0; --vertex)
    branches[parent_[vertex]] += branches[vertex] > 0 ? 1 : 0;
  std::vector<Vertex> parent{0};
  std::vector<double> length{0};
  std::vector<Vertex> kept{0};
  std::vector<Vertex> image(vertices());  // of a vertex, or else of its nearest ancestor that stays
  for (Vertex vertex = 1; vertex < vertices(); ++vertex) {
    image[vertex] = image[parent_[vertex]];
    if (branches[vertex] < 2) continue;
    parent.push_back(image[vertex]);
    length.push_back(depth_[vertex] - depth_[kept[image[vertex]]]);
    image[vertex] = static_cast<Vertex>(kept.size());
    kept.push_back(vertex);
  }
  for (Vertex& vertex : vertex_of_node) vertex = image[vertex];
  return {std::move(parent), std::move(length), std::move(vertex_of_node)};
}

bool TreeMetric::has_whole_distances() const {
  return std::ranges::all_of(length_, [](double length) { return length == std::floor(length); });
}

void TreeMetric::validate() const {
  require_size("the tree's length", length_.size(), parent_.size());
  require_not_negative("the tree's length", length_);
  for (Node node = 0; node < size(); ++node) {
    if (vertex_of(node) >= 0 && vertex_of(node) < vertices()) continue;
    throw InputError(
        fmt::format("node {} is at vertex {}, which the tree does not have", node, vertex_of(node)));
  }
  if (size() == 0) {
    if (parent_.empty()) return;
    throw InputError("the tree has no node for the origin");
  }
  if (parent_[0] != 0 || length_[0] != 0 || vertex_of(origin) != 0) {
    throw InputError("vertex 0 of the tree must be the origin, and its own parent at length 0");
  }
  // In preorder, each vertex hangs from the one before it or from an ancestor of that one.
  for (Vertex vertex = 1; vertex < vertices(); ++vertex) {
    Vertex ancestor = vertex - 1;
    while (ancestor > std::max(parent_[vertex], 0)) ancestor = parent_[ancestor];
    if (ancestor == parent_[vertex]) continue;
    throw InputError(
        fmt::format("the tree is not numbered in depth-first preorder: vertex {} has the parent {}", vertex,
                    parent_[vertex]));
  }
}

void TreeMetric::restore() {
  validate();
  depth_.assign(parent_.size(), 0);
  least_parent_depth_.assign(1, depth_);
  for (Vertex vertex = 1; vertex < vertices(); ++vertex) {
    least_parent_depth_[0][vertex] = depth_[parent_[vertex]];
    depth_[vertex] = depth_[parent_[vertex]] + length_[vertex];
  }
  for (Vertex half = 1; 2 * half <= vertices(); half *= 2) {
    const std::vector<double>& shorter = least_parent_depth_.back();
    std::vector<double> longer(shorter.size() - half);
    for (std::size_t v = 0; v < longer.size(); ++v) longer[v] = std::min(shorter[v], shorter[v + half]);
    least_parent_depth_.push_back(std::move(longer));
  }
}

}  // namespace minlat
