#pragma once

#include "engine/core/batch.hpp"
#include "engine/core/random.hpp"
#include "engine/core/work.hpp"
#include "engine/routing/model/neighbours.hpp"
#include "engine/routing/model/solution.hpp"
#include "engine/routing/search/regional/path_task.hpp"
#include "engine/routing/search/search_round.hpp"

namespace minlat::search {

// Regions are grown from lists of so many neighbours.
inline constexpr int region_neighbours = 5;

// A yield is what the latest rounds of one kind gained, and the work for which they held the workers.
struct Yield {
  double gain = 0;
  Work work = 0;

  void fields(auto&& field) {
    field("gain", gain);
    field("work", work);
  }
};

// This is the search for one repairman with more stops than a dense matrix holds. It decomposes the route as
// POPMUSIC does. Sweeps over its regions, each more thorough than the last, take turns with searches for the
// order of its clusters.
class RegionalSearch {
 public:
  static constexpr int version = 1;

  // One round, which may improve `best`. Returns its work.
  Work step(const SearchRound& terms, const Neighbours& neighbours, const RunBatch<PathTask>& run,
            Random& random, Solution& best);

  // Whether every stop has been searched at least once.
  bool has_swept() const { return depth_ > 0; }

  void fields(auto&& field) {
    field("searched", searched_);
    field("depth", depth_);
    field("coarse_credit", coarse_credit_);
    field("region_yield", region_yield_);
    field("coarse_yield", coarse_yield_);
  }

 private:
  struct Round;

  void add_regions(Round& round);
  static void add_windows(Round& round);
  double coarse_share() const;

  std::vector<std::uint8_t> searched_;  // by node, in this sweep
  Work depth_ = 0;                      // of this sweep, for each node; the first only descends
  Work coarse_credit_ = 0;
  Yield region_yield_, coarse_yield_;
};

}  // namespace minlat::search
