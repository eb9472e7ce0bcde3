#include "io/routing/read/assembly/selection.hpp"

#include "io/routing/read/assembly/root_tree.hpp"

namespace minlat {

Selection::Selection(const std::vector<Site>& bases, const std::vector<bool>& listed)
    : node_of_site_(listed.size(), dropped) {
  const auto add = [&](Site site) {
    node_of_site_[site] = nodes();
    site_of_node_.push_back(site);
  };
  std::vector<bool> is_base(listed.size());
  for (const Site base : bases) is_base[base] = true;
  site_of_node_.reserve(listed.size());
  add(bases.front());
  for (Site site = 0; site < std::ssize(listed); ++site) {
    if (listed[site] && !is_base[site]) add(site);
  }
  const Node before = nodes();
  for (const Site base : bases) {
    if (node_of(base) == dropped) add(base);
  }
  more_bases_ = nodes() - before;
  keeps_all_in_order_ = site_of_node_.size() == listed.size() && std::ranges::is_sorted(site_of_node_);
}

std::vector<double> Selection::of(std::vector<double> by_site) const {
  if (keeps_all_in_order_ || by_site.empty()) return by_site;
  std::vector<double> by_node;
  by_node.reserve(site_of_node_.size());
  for (const Site site : site_of_node_) by_node.push_back(by_site[site]);
  return by_node;
}

Ids Selection::of(Ids by_site) const {
  if (keeps_all_in_order_) return by_site;
  return by_site.select(site_of_node_);
}

Metric Selection::of(PointMetric points) const {
  for (std::vector<double>* axis : {&points.x, &points.y, &points.z}) *axis = of(std::move(*axis));
  return points;
}

Metric Selection::of(MatrixMetric by_site) const {
  if (keeps_all_in_order_) return by_site;
  MatrixMetric by_node{nodes(), {}};
  by_node.entries.reserve(site_of_node_.size() * site_of_node_.size());
  for (const Site from : site_of_node_) {
    for (const Site to : site_of_node_) by_node.entries.push_back(by_site(from, to));
  }
  return by_node;
}

Metric Selection::of(const Edges& edges) const { return root_tree(edges, site_of_node_); }

std::vector<roads::Anchor> Selection::anchors() const {
  std::vector<roads::Anchor> anchors(site_of_node_.size());
  for (Node node = 0; node < nodes(); ++node) anchors[node].junction = site_of_node_[node];
  return anchors;
}

}  // namespace minlat
