#pragma once

#include "engine/core/epoch.hpp"
#include "engine/routing/search/crews/means.hpp"

namespace minlat::crews {

// Smaller cells leave too little to move.
inline constexpr int least_cell_stops = 400;

// Chains are copies of a plan that are annealed side by side, each divided into as many cells as it needs. Moves of
// single stops hardly change which way a long route goes. So where the stops can be clustered, the chains begin on a
// few clusters for each route, and are annealed again on each level that is twice as fine.
class Chains {
 public:
  Chains() = default;
  // So many copies of `best`, which are to take about `work` together.
  Chains(const SearchRound& round, const Means& means, const Solution& best, int count, Work work, const Cooling& cooling);

  // One round, in which `left` is what all the rest may take. Returns its work.
  Work step(const SearchRound& round, const Means& means, Work left, Random& random, Solution& best);
  bool are_cold() const { return level_ == 0 && cooling_.to == 1; }
  const std::vector<Routes>& plans() const { return plans_; }

  void fields(auto&& field) {
    field("plans", plans_);
    field("level", level_);
    field("cooling", cooling_);
  }

 private:
  Work anneal_cells(const SearchRound& round, const RunBatch<CellTask>& run, Work left, Random& random);
  void refine(const search::ClusterLevels& levels, const Solution& best);

  std::vector<Routes> plans_;
  int level_ = 0;
  Cooling cooling_;  // on this level, up to where they are
};

}  // namespace minlat::crews
