#pragma once

#include "engine/routing/search/path/path_problem.hpp"

// An improved order is taken apart into patches, of which any may be applied without the others. So searches
// of overlapping parts of a route can be combined.
namespace minlat::search {

// A path leads from one node that stays where it is to another.
using PatchPath = std::span<const int>;

// An offer is a patch for the whole route, on which its nodes stand at these `positions`.
struct Offer {
  std::vector<PatchPath> paths;
  double gain = 0;  // if it is the only one
  std::span<const int> positions{};

  int first(PatchPath path) const { return positions[path.front()]; }
  int last(PatchPath path) const { return positions[path.back()]; }
};

// These are the patches of one search that gain. They lie in a few arrays, since a round has very many.
class Patches {
 public:
  Patches() = default;
  // If the ties keep their order, stops may move from one path of a patch to another. Otherwise each patch is
  // one path, and the gains of patches that do not overlap add up exactly.
  Patches(const Instance& instance, const ContractedRoute& contracted, const Order& order);

  // The offers refer to this.
  void offer(std::span<const int> positions, std::vector<Offer>& offers) const;

  void fields(auto&& field) {
    field("nodes", nodes_);
    field("lengths", lengths_);
    field("paths", paths_);
    field("gains", gains_);
  }

 private:
  std::vector<int> nodes_;
  std::vector<int> lengths_;   // by path
  std::vector<int> paths_;     // by patch: how many it has
  std::vector<double> gains_;  // by patch
};

// Of offers with one path each, the set without overlaps that gains most: a dynamic program along the route.
std::vector<Offer> best_combination(std::vector<Offer> offers);

// Of any offers, each that does not overlap one that gains more.
std::vector<Offer> greedy_combination(std::vector<Offer> offers, int positions);

}  // namespace minlat::search
