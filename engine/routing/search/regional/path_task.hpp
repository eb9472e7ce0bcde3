#pragma once

#include "engine/routing/search/regional/improve.hpp"
#include "engine/routing/search/regional/patches.hpp"

namespace minlat::search {

// A path task improves a region of a long route, or a coarse version of it.
struct PathTask {
  struct Result {
    Patches patches;
    Work work = 0;

    void fields(auto&& field) {
      field("patches", patches);
      field("work", work);
    }
  };

  ContractedRoute contracted;
  Work work = 0;
  std::uint64_t seed = 0;

  Result run(const Instance& instance, const Cancel& cancel) const {
    const Improvement improvement = improve(instance, contracted, work, seed, cancel);
    return {{instance, contracted, improvement.order}, improvement.work};
  }

  void fields(auto&& field) {
    field("contracted", contracted);
    field("work", work);
    field("seed", seed);
  }
};

}  // namespace minlat::search
