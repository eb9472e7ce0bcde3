#pragma once

#include "engine/roads/digraph.hpp"
#include "engine/roads/workers.hpp"

namespace minlat::roads {

// A core is a smaller graph with the same distances between some terminals.
struct Core {
  Vertex vertices = 0;
  std::vector<Arc> arcs;
  std::vector<Vertex> terminals;
};

// Contracts vertices as for a contraction hierarchy, but never a terminal, and only while that takes less
// time than it saves so many `searches` of the whole core. The top of a hierarchy is its dearest part by far.
Core contract(Core graph, std::size_t searches, const Workers& workers);

}  // namespace minlat::roads
