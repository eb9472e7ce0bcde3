#pragma once

#include <vector>

#include "io/routing/read/sites.hpp"

namespace minlat {

// Fails, naming the line, if `edges` hold a cycle or leave a site that `root` cannot reach.
void check_tree(const Edges& edges, const IdIndex& ids, Site root, const Source& source);

// The metric of a checked tree, rooted at the site of node 0.
TreeMetric root_tree(const Edges& edges, const std::vector<Site>& site_of_node);

}  // namespace minlat
