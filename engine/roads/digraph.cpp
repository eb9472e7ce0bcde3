#include "engine/roads/digraph.hpp"

#include <ranges>

namespace minlat::roads {
namespace {

// The vertices in the order in which a depth-first search leaves them.
std::vector<Vertex> postorder(const Digraph& graph) {
  std::vector<Vertex> order;
  order.reserve(graph.vertices());
  std::vector<bool> is_seen(graph.vertices());
  std::vector<std::pair<Vertex, std::uint32_t>> path;  // each with the number of exits that it has tried
  for (Vertex root = 0; root < graph.vertices(); ++root) {
    if (!is_seen[root]) path.emplace_back(root, 0);
    while (!path.empty()) {
      const auto [vertex, tried] = path.back();
      is_seen[vertex] = true;
      ++path.back().second;
      if (tried == graph.exits(vertex).size()) {
        order.push_back(vertex);
        path.pop_back();
      } else if (const Vertex next = graph.exits(vertex)[tried].head; !is_seen[next]) {
        path.emplace_back(next, 0);
      }
    }
  }
  return order;
}

}  // namespace

// Kosaraju's algorithm. A component has the number of one of its vertices.
std::vector<std::int32_t> strong_components(Vertex vertices, std::span<const Arc> arcs) {
  constexpr std::int32_t unknown = -1;
  const std::vector<Vertex> order = postorder(Digraph(vertices, arcs));
  const Digraph reversed(vertices, arcs, Digraph::Direction::backward);
  std::vector<std::int32_t> component(vertices, unknown);
  std::vector<Vertex> open;
  for (const Vertex root : order | std::views::reverse) {
    if (component[root] != unknown) continue;
    component[root] = root;
    for (open = {root}; !open.empty();) {
      const Vertex vertex = open.back();
      open.pop_back();
      for (const Digraph::Exit& entry : reversed.exits(vertex)) {
        if (component[entry.head] != unknown) continue;
        component[entry.head] = root;
        open.push_back(entry.head);
      }
    }
  }
  return component;
}

}  // namespace minlat::roads
