#pragma once

#include "engine/core/epoch.hpp"
#include "engine/routing/search/crews/means.hpp"

namespace minlat::crews {

// Chains are copies of a plan that are annealed side by side, each divided into as many cells as it needs.
// Moves of single stops hardly change which way a long route goes. So where the stops can be clustered, the
// chains begin on a few clusters for each route, and are annealed again on each level that is twice as fine.
class Chains {
 public:
  static constexpr int most = 400;

  Chains() = default;
  // At least `count` of them, up to `most`, which are to take about `work` together.
  Chains(const SearchRound& round, const Means& means, const Solution& best, int count, Work work,
         const Cooling& cooling, bool may_cluster);

  // One round, in which `left` is what all the rest may take. Returns its work. If it is cut short,
  // the chains are of no more use.
  Work step(const SearchRound& round, const Means& means, Work left, Random& random, Solution& best);
  bool are_cold() const { return level_ == 0 && cooling_.to == 1; }
  const std::vector<Routes>& plans() const { return plans_; }

  void fields(auto&& field) {
    field("plans", plans_);
    field("wanted", wanted_);
    field("level", level_);
    field("cooling", cooling_);
    field("may_yield", may_yield_);
  }

 private:
  Work anneal_cells(const SearchRound& round, const RunBatch<CellTask>& run, Work left, Random& random);
  Solution on_stops(const Instance& instance, const Means& means, const Routes& plan) const;
  int count_on(const SearchRound& round, const Instance& level) const;
  void refine(const SearchRound& round, const search::ClusterLevels& levels);
  void yield_to(const Instance& instance, const Solution& best);

  std::vector<Routes> plans_;
  int wanted_ = 0;
  int level_ = 0;
  Cooling cooling_;         // on this level, up to where they are
  bool may_yield_ = false;  // they came from clusters, and may yet give way to the best plan
};

}  // namespace minlat::crews
