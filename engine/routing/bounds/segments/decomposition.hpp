// Each round cuts the blocks into other regions, so that what stands still in one round moves in the next.
// Every shard works out the new borders for itself, and deals its tables to the regions that need them.
#pragma once

#include "engine/core/parcel.hpp"
#include "engine/routing/bounds/segments/shard.hpp"

namespace minlat::bounds::segments {

// A shard knows the potentials of the others by the greatest in each of a few balls, the tiles.
struct TilePeak {
  int tile = 0;
  std::int32_t potential = 0;

  void fields(auto&& field) {
    field("tile", tile);
    field("potential", potential);
  }
};

int count_tiles(const Instance& instance);
// The greatest potential that the shard has in each tile that it touches.
std::vector<TilePeak> peaks_of(const BallTree& tree, const Grid& grid, const Shard& shard);

// This task deals one shard among compact regions of equal size.
struct DealTask {
  struct Consignment {
    int region = 0;
    int moving_blocks = 0;
    Parcel<Delivery> delivery;

    void fields(auto&& field) {
      field("region", region);
      field("moving_blocks", moving_blocks);
      field("delivery", delivery);
    }
  };
  struct Result {
    std::vector<Consignment> consignments;

    void fields(auto&& field) { field("consignments", consignments); }
  };

  Parcel<Shard> shard;
  Grid grid;
  std::vector<std::int32_t> peaks;  // by tile, over all shards. A shard that is alone needs none
  int regions = 1;
  std::uint64_t seed = 0;  // of the borders

  Result run(const BallTree& tree, const Cancel& cancel) const;

  void fields(auto&& field) {
    field("shard", shard);
    field("grid", grid);
    field("peaks", peaks);
    field("regions", regions);
    field("seed", seed);
  }
};

}  // namespace minlat::bounds::segments
