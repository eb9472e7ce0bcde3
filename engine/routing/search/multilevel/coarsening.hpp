#pragma once

#include <array>
#include <vector>

#include "engine/routing/model/features.hpp"
#include "engine/routing/search/multilevel/matching.hpp"

// Coarsening merges pairs of near stops into clusters. A cluster is itself a stop: it lies at the centre of
// its parts, has their weight, and takes the way between them as a service time. So it can be entered and
// left in any direction, and its cost favours no order of the clusters.
namespace minlat::search {

// The nodes that a cluster stands for. A base stays alone, and so may any stop.
struct Parts {
  Node first = origin, second = no_mate;
};

// A coarsening is an instance on the clusters of a finer one.
struct Coarsening {
  Instance instance;
  std::vector<Parts> parts;  // by cluster
};

// A cluster has no one time window or penalty.
inline bool can_coarsen(const Instance& instance) {
  constexpr Features features = single_depot_features.without({Feature::release_dates})
                                    .with({Feature::several_crews, Feature::own_starts, Feature::own_ends,
                                           Feature::shifts, Feature::capacities, Feature::skills});
  return features.cover(instance);
}

// Merges each stop with its mate, if it has one.
Coarsening coarsen(const Instance& fine, const std::vector<Node>& mates, const Cancel& cancel);

}  // namespace minlat::search
