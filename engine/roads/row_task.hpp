#pragma once

#include "engine/core/cancel.hpp"
#include "engine/roads/bucket_search.hpp"

namespace minlat::roads {

// This is what is left of a network after contraction. Each process that fills rows of the matrix has it.
struct SearchGraph {
  Vertex vertices = 0;
  std::vector<Arc> arcs;
  std::vector<Vertex> arrivals;  // by column
  Digraph digraph{0, {}};

  void restore() { digraph = {vertices, arcs}; }
  void fields(auto&& field) {
    field("vertices", vertices);
    field("arcs", arcs);
    field("arrivals", arrivals);
  }
};

// This task fills some rows of the matrix.
struct RowTask {
  struct Result {
    std::vector<double> entries;

    void fields(auto&& field) { field("entries", entries); }
  };

  std::vector<Vertex> departures;  // by row

  Result run(const SearchGraph& graph, const Cancel& cancel) const {
    BucketSearch search(graph.digraph);
    Result result;
    result.entries.reserve(departures.size() * graph.arrivals.size());
    for (const Vertex departure : departures) {
      cancel.poll();
      const std::vector<double>& distances = search.distances(departure, graph.arrivals);
      for (const Vertex arrival : graph.arrivals) result.entries.push_back(distances[arrival]);
    }
    return result;
  }

  void fields(auto&& field) { field("departures", departures); }
};

}  // namespace minlat::roads
