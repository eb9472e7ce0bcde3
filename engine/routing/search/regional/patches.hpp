#pragma once

#include "engine/routing/search/path/path_problem.hpp"

// An improved order is taken apart into patches, of which any may be applied without the others. So searches
// of overlapping parts of a route can be combined.
namespace minlat::search {

// A patch has a new path between each of some pairs of nodes that stay where they are.
struct Patch {
  std::vector<Order> paths;  // with those two nodes
  double gain = 0;           // if it is the only one

  void fields(auto&& field) {
    field("paths", paths);
    field("gain", gain);
  }
};

// The patches of `order` that gain. If the ties keep their order, stops may move from one path of a patch to
// another. Otherwise each patch is one path, and the gains of patches that do not overlap add up exactly.
std::vector<Patch> patches_of(const Instance& instance, const ContractedRoute& contracted, const Order& order);

// An offer is a patch for the whole route, whose nodes stand at these `positions`.
struct Offer {
  const Patch* patch;
  std::span<const int> positions;

  int first(const Order& path) const { return positions[path.front()]; }
  int last(const Order& path) const { return positions[path.back()]; }
};

// Of offers with one path each, the set without overlaps that gains most: a dynamic program along the route.
std::vector<Offer> best_combination(std::vector<Offer> offers);

// Of any offers, each that does not overlap one that gains more.
std::vector<Offer> greedy_combination(std::vector<Offer> offers, int positions);

}  // namespace minlat::search
