#include "engine/model/tree_metric.hpp"

#include <utility>

namespace minlat {

TreeMetric::TreeMetric(std::vector<Vertex> parent, std::vector<double> length,
                       std::vector<Vertex> vertex_of_node)
    : parent_(std::move(parent)), length_(std::move(length)), vertex_of_node_(std::move(vertex_of_node)) {
  restore();
}

void TreeMetric::restore() {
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
