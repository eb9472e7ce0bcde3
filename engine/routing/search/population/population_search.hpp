#pragma once

#include <optional>

#include "engine/core/batch.hpp"
#include "engine/core/epoch.hpp"
#include "engine/core/random.hpp"
#include "engine/core/work.hpp"
#include "engine/routing/model/solution.hpp"
#include "engine/routing/search/population/islands.hpp"
#include "engine/routing/search/search_round.hpp"

namespace minlat::search {

// This is the search for one repairman whose instance fits a dense matrix. Each epoch founds a larger
// population and lowers its price of entropy to zero. In each round the islands have other guests.
class PopulationSearch {
 public:
  static constexpr int version = 1;

  // One round, which may improve `best`. Returns its work.
  Work step(const SearchRound& round, const RunBatch<IslandTask>& run, Random& random, Solution& best);

  // The best routes of earlier epochs, and some members.
  Routes sample() const;
  // Before the first round: takes in the single routes of `pool` as if earlier epochs had found them.
  void adopt(const std::vector<Solution>& pool);

  void fields(auto&& field) {
    field("epoch", epoch_);
    field("members", members_);
    field("champions", champions_);
    field("champion", champion_);
  }

 private:
  void retire_champion();
  void admit_champions(const Solution& best);

  Epoch epoch_;
  Islands members_;
  Solution champion_;  // of this epoch
  Routes champions_;   // of earlier ones, the latest last
};

}  // namespace minlat::search
