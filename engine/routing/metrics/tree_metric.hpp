#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "engine/routing/metrics/node.hpp"

namespace minlat {

using Vertex = std::int32_t;

// A tree metric gives path lengths in a tree that is rooted at the origin, in O(1) each. Vertices are
// numbered in depth-first preorder, and only some of them need be nodes.
class TreeMetric {
 public:
  TreeMetric() = default;
  // The root is vertex 0, its own parent at length 0, and the vertex of node 0.
  TreeMetric(std::vector<Vertex> parent, std::vector<double> length, std::vector<Vertex> vertex_of_node);

  Node size() const { return static_cast<Node>(vertex_of_node_.size()); }
  double operator()(Node a, Node b) const { return between(vertex_of_node_[a], vertex_of_node_[b]); }

  Vertex vertices() const { return static_cast<Vertex>(parent_.size()); }
  Vertex vertex_of(Node node) const { return vertex_of_node_[node]; }
  Vertex parent(Vertex vertex) const { return parent_[vertex]; }
  double length_above(Vertex vertex) const { return length_[vertex]; }
  double depth(Vertex vertex) const { return depth_[vertex]; }

  double between(Vertex a, Vertex b) const {
    if (a == b) return 0;
    // In preorder, the shallowest parent of the vertices in (a, b] is their lowest common ancestor.
    const Vertex first = std::min(a, b) + 1;
    const Vertex end = std::max(a, b) + 1;
    const auto level = std::bit_width(static_cast<unsigned>(end - first)) - 1;
    const std::vector<double>& least = least_parent_depth_[level];
    const double ancestor = std::min(least[first], least[end - (1 << level)]);
    return (depth_[a] - ancestor) + (depth_[b] - ancestor);
  }

  // The same distances for nodes at these vertices, on a tree of only them and the junctions between them.
  TreeMetric induced_by(std::vector<Vertex> vertex_of_node) const;

  MetricTraits traits() const { return {.symmetric = true, .triangle_inequality = true, .geometric = true}; }
  bool is_symmetric() const { return true; }
  bool has_whole_distances() const;
  // The constructor and restore() call this, since they follow the parents.
  void validate() const;

  void fields(auto&& field) {
    field("parent", parent_);
    field("length", length_);
    field("vertex_of_node", vertex_of_node_);
  }
  void restore();

 private:
  std::vector<Vertex> parent_;
  std::vector<double> length_;
  std::vector<Vertex> vertex_of_node_;
  std::vector<double> depth_;
  std::vector<std::vector<double>> least_parent_depth_;  // [k][v]: over the 2^k vertices from v on
};

}  // namespace minlat
