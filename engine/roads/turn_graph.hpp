#pragma once

#include "engine/roads/digraph.hpp"

namespace minlat::roads {

// A turn graph is a plain digraph whose paths are exactly the ways through a network that break no turn
// restriction. Its first vertices are the junctions. Each further one is a junction as a car finds it that
// has driven the beginning of a forbidden sequence: a state of Aho and Corasick's automaton.
struct TurnGraph {
  std::vector<Junction> junctions;  // by vertex, or no_junction
  std::vector<Arc> arcs;
  std::vector<Lane> lanes;  // by arc

  explicit TurnGraph(const Network& network);

  Vertex vertices() const { return static_cast<Vertex>(junctions.size()); }

  // Leaves only the paths that use private segments at their beginning and their end. Each such arc then
  // exists twice: one leads out to the public roads, and one leads in from them and never out again.
  void bar_through_traffic(const Network& network);
};

// The lanes that leave each junction, open or not, as the `arc` of its exits.
Digraph lanes_by_junction(const Network& network);

// Keeps cars from evading a restriction by turning round in the middle of a road. They may still do so at a
// junction of three roads or more, and where there is no other way on.
void forbid_turning_between_junctions(Network& network);

// For each segment the number of a part of the network that can reach it and be reached from it, or -1.
std::vector<std::int32_t> parts_by_segment(const Network& network);

// Makes the segments private, and with them all that only they join to the bulk of the public roads.
void make_private(Network& network, std::span<const std::int32_t> segments);

}  // namespace minlat::roads
