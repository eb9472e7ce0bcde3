#pragma once

#include <optional>

#include "engine/roads/turn_graph.hpp"
#include "engine/roads/workers.hpp"
#include "engine/routing/metrics/matrix_metric.hpp"

namespace minlat::roads {

// A stretch is the part of a lane between two shares of its length.
struct Stretch {
  Lane lane = no_lane;
  double from = 0, to = 1;
};

// A router finds the quickest ways between anchors. A car may leave an anchor in either direction. The
// network and the anchors must outlive it.
class Router {
 public:
  Router(const Network& network, std::span<const Anchor> anchors);

  // A pair without a way is `impassable`.
  MatrixMetric matrix(const Workers& workers) &&;
  // It is empty if there is no way.
  std::vector<Stretch> path(Node from, Node to);
  // By segment, whether a car can get there from an anchor, and on to one.
  std::vector<bool> segments_within_reach() const;

 private:
  // Each anchor has two vertices, so that no way leads through it.
  Vertex departure(Node node) const { return graph_.vertices() + 2 * node; }
  Vertex arrival(Node node) const { return departure(node) + 1; }
  Node nodes() const { return static_cast<Node>(anchors_.size()); }

  void attach_anchors();
  std::optional<Stretch> within_segment(Node from, Node to) const;
  void shorten_within_segments(MatrixMetric& matrix) const;
  double length_of(const Stretch& stretch) const {
    return network_.length(stretch.lane) * (stretch.to - stretch.from);
  }

  const Network& network_;
  std::span<const Anchor> anchors_;
  TurnGraph graph_;
  std::optional<Digraph> outward_;  // once a path is asked for
  Dijkstra search_;
};

}  // namespace minlat::roads
