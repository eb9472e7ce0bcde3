#pragma once

#include "engine/core/work.hpp"
#include "engine/routing/bounds/segments/decomposition.hpp"
#include "engine/routing/bounds/segments/encoding.hpp"

namespace minlat::bounds::segments {

// One round for one region: prices all edges, separates cuts, and iterates on the linear program.
struct RegionTask : RegionInput {
  struct Result {
    Parcel<Shard> shard;  // with the new multipliers
    Totals totals;        // as it would have them. Only the origin's region has starts
    std::vector<double> surplus;
    std::vector<TilePeak> peaks;
    double weight_share = 0;
    // The rest is about the multipliers that it was given.
    double value = 0;      // what its own places add to the bound
    double magnitude = 0;  // of the terms in that sum
    Parcel<ProofPart> proof;
    ProofSize proof_size;
    bool cramped = false;  // whether it left out cuts for lack of memory
    Work work = 0;

    void fields(auto&& field) {
      field("shard", shard);
      field("totals", totals);
      field("surplus", surplus);
      field("peaks", peaks);
      field("weight_share", weight_share);
      field("value", value);
      field("magnitude", magnitude);
      field("proof", proof);
      field("proof_size", proof_size);
      field("cramped", cramped);
      field("work", work);
    }
  };

  Result run(const Instance& instance, const BallTree& tree, const Cancel& cancel) const;
};

}  // namespace minlat::bounds::segments
