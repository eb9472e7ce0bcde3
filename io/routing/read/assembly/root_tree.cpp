#include "io/routing/read/assembly/root_tree.hpp"

#include <fmt/format.h>

#include <numeric>

#include "io/text/strings.hpp"

namespace minlat {

void check_tree(const Edges& edges, const IdIndex& ids, Site root, const Source& source) {
  std::vector<Site> leader(ids.size());
  std::iota(leader.begin(), leader.end(), 0);
  const auto component = [&](Site site) {
    while (leader[site] != site) site = leader[site] = leader[leader[site]];
    return site;
  };
  for (const Edge& edge : edges) {
    if (component(edge.from) == component(edge.to)) {
      source.fail(edge.line,
                  fmt::format("the edge from {} to {} closes a cycle, and a tree has none; "
                              "a network goes in --roads, and distances between all pairs in a matrix",
                              in_quotes(ids[edge.from]), in_quotes(ids[edge.to])));
    }
    leader[component(edge.to)] = component(edge.from);
  }
  for (const Edge& edge : edges) {
    if (component(edge.from) == component(root)) continue;
    source.fail(
        edge.line,
        fmt::format(
            "{} cannot be reached from the origin {}: an edge is missing, or an id is spelled in two ways",
            in_quotes(ids[edge.from]), in_quotes(ids[root])));
  }
}

TreeMetric root_tree(const Edges& edges, const std::vector<Site>& site_of_node) {
  // The edges at each site as linked lists: entry 2e is edge e at its `from`, and 2e + 1 at its `to`.
  constexpr std::int32_t none = -1;
  const std::size_t sites = edges.size() + 1;
  std::vector<std::int32_t> first(sites, none);
  std::vector<std::int32_t> next(2 * edges.size());
  const auto site_at = [&](std::int32_t entry) {
    return entry % 2 == 0 ? edges[entry / 2].from : edges[entry / 2].to;
  };
  for (auto entry = static_cast<std::int32_t>(next.size()); entry-- > 0;) {
    next[entry] = std::exchange(first[site_at(entry)], entry);
  }

  std::vector<Vertex> vertex_of_site(sites, none);
  std::vector<Vertex> parent = {0};
  std::vector<double> length = {0};
  std::vector<Site> path = {site_of_node[origin]};
  vertex_of_site[path.back()] = 0;
  while (!path.empty()) {
    const Site site = path.back();
    const std::int32_t entry = first[site];
    if (entry == none) {
      path.pop_back();
      continue;
    }
    first[site] = next[entry];
    const Site child = site_at(entry ^ 1);
    if (vertex_of_site[child] != none) continue;
    vertex_of_site[child] = static_cast<Vertex>(parent.size());
    parent.push_back(vertex_of_site[site]);
    length.push_back(edges[entry / 2].length);
    path.push_back(child);
  }

  std::vector<Vertex> vertex_of_node;
  vertex_of_node.reserve(site_of_node.size());
  for (const Site site : site_of_node) vertex_of_node.push_back(vertex_of_site[site]);
  return {std::move(parent), std::move(length), std::move(vertex_of_node)};
}

}  // namespace minlat
