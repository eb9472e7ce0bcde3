#pragma once

#include <functional>

#include "engine/core/batch.hpp"
#include "engine/routing/model/solution.hpp"
#include "engine/routing/search/multilevel/cluster_levels.hpp"
#include "engine/routing/search/population/islands.hpp"

namespace minlat::search {

// This is a population of outlines. It explores on a few hundred clusters, where that is cheap, and moves to
// finer levels as it cools, since only those can tell its best members apart.
class OutlinePopulation {
 public:
  OutlinePopulation() = default;
  // `founders` are routes over all stops. Random members fill up the population that suits `budget`.
  OutlinePopulation(const ClusterLevels& levels, const Routes& founders, Work budget);

  // One round, of a search that is to end after `budget` in all. Returns its work.
  Work step(const ClusterLevels& levels, const RunOnLevel<IslandTask>& run, Work budget, int width,
            Random& random);

  bool is_done() const { return level_ == last_level_ && fresh_.empty() && epoch_.is_over(); }
  int level() const { return level_; }
  // The best route on that level.
  const Solution& best() const { return best_; }

  void fields(auto&& field) {
    field("epoch", epoch_);
    field("first_level", first_level_);
    field("last_level", last_level_);
    field("level", level_);
    field("fresh", fresh_);
    field("newcomers", newcomers_);
    field("members", members_);
    field("best", best_);
  }

 private:
  std::vector<IslandTask> plan_descents(int width) const;
  void move_down_if_due(const ClusterLevels& levels);

  Epoch epoch_;
  int first_level_ = 0, last_level_ = 0, level_ = 0;
  Routes fresh_;       // the members, while they have yet to be searched on this level
  int newcomers_ = 0;  // random members that are yet to be founded
  Islands members_;
  Solution best_;
};

}  // namespace minlat::search
