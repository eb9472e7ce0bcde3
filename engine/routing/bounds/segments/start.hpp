// The relaxation starts from the best routes: they choose its knots, its first flows and its first prices.
#pragma once

#include "engine/core/parcel.hpp"
#include "engine/routing/bounds/segments/shard.hpp"

namespace minlat::bounds::segments {

struct StartTask {
  struct Result {
    Grid grid;
    Totals totals;
    Parcel<Shard> shard;  // with all blocks
    std::vector<double> surplus;

    void fields(auto&& field) {
      field("grid", grid);
      field("totals", totals);
      field("shard", shard);
      field("surplus", surplus);
    }
  };

  Routes routes;  // that are complete

  Result run(const Instance& instance, const BallTree& tree, const Cancel& cancel) const;

  void fields(auto&& field) { field("routes", routes); }
};

}  // namespace minlat::bounds::segments
