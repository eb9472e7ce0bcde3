#pragma once

#include <span>
#include <vector>

#include "engine/routing/search/regional/patches.hpp"

namespace minlat::search {

// These are the prefix sums over one repairman's whole route, from which contracted routes are cut. Position
// 0 is the origin, and the last position is the route's end.
class RouteSums {
 public:
  RouteSums(const Instance& instance, const Route& route);

  int size() const { return static_cast<int>(nodes_.size()); }
  Node node_at(int position) const { return nodes_[position]; }
  int position_of(Node node) const { return position_[node]; }
  double leg(int position) const { return time_[position] - time_[position - 1]; }
  double waiting_at(int position) const { return waiting_[position]; }
  double cost_up_to(int position) const { return cost_[position]; }

  // The route contracted to the nodes at the rising `positions`. Two that are not neighbours in the route are
  // tied by the subpath between them, so no position may border on two such subpaths.
  ContractedRoute contracted(std::span<const int> positions) const;

  // The route with the offers applied, which must not overlap.
  Route patched(std::span<const Offer> offers) const;

 private:
  std::vector<Node> nodes_;
  std::vector<int> position_;
  std::vector<double> time_, waiting_, cost_;  // as in a Tour
};

}  // namespace minlat::search
