#pragma once

#include "io/routing/read/sites.hpp"

namespace minlat {

// A selection says which sites become which nodes: the origin, then the stops in the order of the file, and
// then the other bases.
class Selection {
 public:
  static constexpr Node dropped = -1;

  // The first of `bases` is the origin. The stops are the other sites that are `listed`.
  Selection(const std::vector<Site>& bases, const std::vector<bool>& listed);

  Node nodes() const { return static_cast<Node>(site_of_node_.size()); }
  Node more_bases() const { return more_bases_; }
  Node node_of(Site site) const { return node_of_site_[site]; }
  Site site_of(Node node) const { return site_of_node_[node]; }

  std::vector<double> of(std::vector<double> by_site) const;
  Ids of(Ids by_site) const;
  Metric of(PointMetric points) const;
  Metric of(MatrixMetric by_site) const;
  Metric of(const Edges& edges) const;
  // Of a network whose junctions are the sites.
  std::vector<roads::Anchor> anchors() const;

 private:
  std::vector<Site> site_of_node_;
  std::vector<Node> node_of_site_;
  Node more_bases_ = 0;
  bool keeps_all_in_order_ = false;
};

}  // namespace minlat
