// A region is a part of the instance that improves its own multipliers while all others stand still.
#pragma once

#include "engine/core/parcel.hpp"
#include "engine/routing/bounds/segments/shard.hpp"

namespace minlat::bounds::segments {

// This is what a region is given for one round.
struct RegionInput {
  std::vector<Parcel<Delivery>> deliveries;
  Grid grid;
  Totals totals;
  std::vector<double> surplus;  // by knot: the weight that all regions together serve too much
  int iterations = 0;
  float least_violation = 0;  // of a new cut
  double cut_bytes = 0;       // the memory that its cuts may take
  std::int64_t first_cut_id = 0;
  std::uint64_t seed = 0;

  void fields(auto&& field) {
    field("deliveries", deliveries);
    field("grid", grid);
    field("totals", totals);
    field("surplus", surplus);
    field("iterations", iterations);
    field("least_violation", least_violation);
    field("cut_bytes", cut_bytes);
    field("first_cut_id", first_cut_id);
    field("seed", seed);
  }
};

// A region knows its own blocks and their halo: the blocks to which an edge might be cheap. Its places
// are those of all these blocks, numbered from 0.
class Region {
 public:
  Region(const Instance& instance, const BallTree& tree, const RegionInput& input);

  const Instance& instance;
  const BallTree& tree;
  const RegionInput& input;
  const Grid& grid;
  std::vector<Ball> blocks, own_blocks;  // rising
  Tables tables;                         // with the edges and the cuts that touch its own places
  std::vector<Place> in_tree;            // by place
  std::vector<std::uint8_t> own;         // by place
  Place origin_place = -1;               // if the region knows the origin

  Place places() const { return static_cast<Place>(in_tree.size()); }
  bool owns_origin() const { return origin_place >= 0 && own[origin_place] != 0; }
  // Only a cut that lies wholly among the region's own places may change its multipliers.
  bool owns(const Cuts& cuts, std::size_t cut) const;
  // Appends its own members of the cut to `to`, as places of the ball tree.
  void copy_own_members(const Cuts& cuts, std::size_t cut, std::vector<Member>& to) const;
  void copy_own_part(const Cuts& cuts, std::size_t cut, Cuts& to) const;
  double weight(Place place) const { return grid.capped(instance.weight[tree.order()[in_tree[place]]]); }
  // The share of its own places in all weight.
  double weight_share() const;
  // Like all costs here, as a distance.
  double service(Place place) const {
    return instance.service[tree.order()[in_tree[place]]] * instance.speed;
  }
  double distance(Place from, Place to) const { return tree.distance(in_tree[from], in_tree[to]); }
  std::span<const std::int32_t, segment_count> potential(Place place, int port) const {
    return row_of(tables.potentials, place * grid.ports() + port);
  }

 private:
  using Deliveries = std::vector<std::shared_ptr<const Delivery>>;

  void take_rows(const Deliveries& deliveries);
  void take_edges(const Deliveries& deliveries, const Numbering& numbering);
  void take_cuts(const Deliveries& deliveries, const Numbering& numbering);
};

// The routes that matter: no more than there are stops.
inline int routes_of(const Instance& instance) { return std::min(instance.repairmen(), instance.stops()); }

}  // namespace minlat::bounds::segments
