#pragma once

#include "engine/core/batch.hpp"
#include "engine/routing/model/instance.hpp"

// A matching says which stops merge in one step of coarsening: those that are nearest for their weight and
// need the same skill, by Ward's rule.
namespace minlat::search {

inline constexpr Node no_mate = -1;

// By node: what a stop counts for when it merges, which is 1 on average.
std::vector<double> masses_of(const Instance& instance);
double distance_between(const Instance& instance, Node a, Node b);

// This task matches as many stops of a tile as it can.
struct MatchingTask {
  struct Result {
    std::vector<double> costs;  // by pair. Cheaper ones never depend on dearer ones
    std::vector<Node> stops;    // two for each pair

    void fields(auto&& field) {
      field("costs", costs);
      field("stops", stops);
    }
  };

  Instance tile;  // with masses for weights

  Result run(const Cancel& cancel) const;

  void fields(auto&& field) { field("tile", tile); }
};

// By node: its mate. There must be at least two stops. Those in different tiles are never mates.
std::vector<Node> match(const Instance& fine, const Cancel& cancel, const RunBatch<MatchingTask>& run);

}  // namespace minlat::search
