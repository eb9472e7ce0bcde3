#include "engine/roads/turn_graph.hpp"

#include <map>
#include <set>
#include <utility>

namespace minlat::roads {
namespace {

constexpr Vertex blocked = -1;

using Sequence = std::vector<Lane>;

// For each forbidden sequence `blocked`, and for each beginning of one the vertex that it leads to.
using Beginnings = std::map<Sequence, Vertex>;

// Where a car is after `driven`: at the vertex of its longest end that begins a forbidden sequence.
Vertex vertex_after(Sequence driven, const Beginnings& beginnings, const Network& network) {
  Vertex vertex = network.head(driven.back());
  for (bool is_found = false; !driven.empty(); driven.erase(driven.begin())) {
    const auto beginning = beginnings.find(driven);
    if (beginning == beginnings.end()) continue;
    if (beginning->second == blocked) return blocked;
    if (!std::exchange(is_found, true)) vertex = beginning->second;
  }
  return vertex;
}

}  // namespace

Digraph lanes_by_junction(const Network& network) {
  std::vector<Arc> arcs(network.lanes());
  for (Lane lane = 0; lane < network.lanes(); ++lane)
    arcs[lane] = {network.tail(lane), network.head(lane), network.length(lane)};
  return {network.junctions, arcs};
}

TurnGraph::TurnGraph(const Network& network) : junctions(network.junctions) {
  std::iota(junctions.begin(), junctions.end(), 0);
  Beginnings beginnings;
  std::vector<bool> begins_any(network.lanes());
  for (const Sequence& sequence : network.forbidden) beginnings[sequence] = blocked;
  for (const Sequence& sequence : network.forbidden) {
    begins_any[sequence.front()] = true;
    for (auto end = sequence.begin() + 1; end != sequence.end(); ++end) {
      if (beginnings.try_emplace(Sequence(sequence.begin(), end), vertices()).second)
        junctions.push_back(network.head(end[-1]));
    }
  }
  const auto add = [&](Vertex tail, Vertex head, Lane lane) {
    if (head == blocked || !network.is_open(lane)) return;
    arcs.push_back({tail, head, network.length(lane)});
    lanes.push_back(lane);
  };
  for (Lane lane = 0; lane < network.lanes(); ++lane)
    add(network.tail(lane), begins_any[lane] ? beginnings.at({lane}) : network.head(lane), lane);
  if (beginnings.empty()) return;
  const Digraph leaving = lanes_by_junction(network);
  for (const auto& [sequence, vertex] : beginnings) {
    if (vertex == blocked) continue;
    for (const Digraph::Exit& exit : leaving.exits(junctions[vertex])) {
      Sequence driven = sequence;
      driven.push_back(exit.arc);
      add(vertex, vertex_after(std::move(driven), beginnings, network), exit.arc);
    }
  }
}

// Turning round is of no use anywhere but on the roads that lead away from a restriction.
void forbid_turning_between_junctions(Network& network) {
  if (network.forbidden.empty()) return;
  const Digraph leaving = lanes_by_junction(network);
  std::vector<Lane> open;
  for (const Sequence& sequence : network.forbidden) {
    for (const Lane lane : std::span(sequence).subspan(1)) {
      for (const Digraph::Exit& exit : leaving.exits(network.tail(lane))) open.push_back(exit.arc);
    }
  }
  for (std::set<Lane> seen; !open.empty();) {
    const Lane lane = open.back();
    open.pop_back();
    const std::span<const Digraph::Exit> exits = leaving.exits(network.head(lane));
    if (!network.is_open(lane) || exits.size() != 2 || !seen.insert(lane).second) continue;
    const Lane onward = exits[exits[0].arc == opposite(lane) ? 1 : 0].arc;
    if (!network.is_open(onward)) continue;
    network.forbidden.push_back({lane, opposite(lane)});
    open.push_back(onward);
  }
}

std::vector<std::int32_t> parts_by_segment(const Network& network) {
  const TurnGraph graph(network);
  const std::vector<std::int32_t> component = strong_components(graph.vertices(), graph.arcs);
  std::vector<std::int32_t> size(graph.vertices());
  for (const std::int32_t number : component) ++size[number];
  std::vector<std::int32_t> parts(network.segments.size(), -1);
  for (std::size_t arc = 0; arc < graph.arcs.size(); ++arc) {
    const std::int32_t own = component[graph.arcs[arc].tail];
    std::int32_t& part = parts[segment_of(graph.lanes[arc])];
    if (own == component[graph.arcs[arc].head] && (part < 0 || size[own] > size[part])) part = own;
  }
  return parts;
}

}  // namespace minlat::roads
