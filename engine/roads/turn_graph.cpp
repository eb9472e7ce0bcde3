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

void TurnGraph::bar_through_traffic(const Network& network) {
  if (!network.private_segments) return;
  std::vector<bool> is_private(network.segments.size());
  for (const std::int32_t segment : *network.private_segments) is_private[segment] = true;
  std::vector<bool> is_public(network.junctions);
  for (const Lane lane : lanes) {
    if (!is_private[segment_of(lane)]) is_public[network.tail(lane)] = is_public[network.head(lane)] = true;
  }
  const auto add_vertex = [&](Junction junction) {
    junctions.push_back(junction);
    return vertices() - 1;
  };
  std::vector<Vertex> inward(vertices(), blocked);
  const auto on_way_in = [&](Vertex vertex) {
    if (inward[vertex] == blocked) inward[vertex] = add_vertex(junctions[vertex]);
    return inward[vertex];
  };
  for (std::size_t number = 0, count = arcs.size(); number < count; ++number) {
    const Lane lane = lanes[number];
    if (!is_private[segment_of(lane)]) continue;
    const auto [tail, head, length] = arcs[number];
    const bool enters = is_public[network.tail(lane)];
    const bool leaves = is_public[network.head(lane)];
    // An arc that no path may drive to its end keeps a loose end there, for the places along it.
    if (enters) arcs[number].tail = add_vertex(no_junction);
    arcs.push_back(
        {enters ? tail : on_way_in(tail), leaves ? add_vertex(no_junction) : on_way_in(head), length});
    lanes.push_back(lane);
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

void make_private(Network& network, std::span<const std::int32_t> segments) {
  if (segments.empty()) return;
  Network public_roads = network;
  for (const std::int32_t segment : segments) public_roads.close(segment);
  const std::vector<std::int32_t> parts = parts_by_segment(network);
  const std::vector<std::int32_t> public_parts = parts_by_segment(public_roads);
  // Each part's bulk is the largest of the public parts within it.
  std::map<std::int32_t, double> size{{-1, -1}};
  for (std::size_t number = 0; number < parts.size(); ++number) {
    const Segment& segment = network.segments[number];
    if (public_parts[number] >= 0) size[public_parts[number]] += std::min(segment.forward, segment.backward);
  }
  std::map<std::int32_t, std::int32_t> bulk;
  for (std::size_t number = 0; number < parts.size(); ++number) {
    std::int32_t& largest = bulk.try_emplace(parts[number], -1).first->second;
    if (size[public_parts[number]] > size[largest]) largest = public_parts[number];
  }
  std::vector<std::int32_t>& all = network.private_segments.emplace();
  for (std::int32_t number = 0; number < std::ssize(parts); ++number) {
    if (public_parts[number] < 0 || public_parts[number] != bulk[parts[number]]) all.push_back(number);
  }
}

}  // namespace minlat::roads
