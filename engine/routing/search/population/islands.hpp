#pragma once

#include "engine/core/batch.hpp"
#include "engine/core/epoch.hpp"
#include "engine/routing/search/population/island_task.hpp"

namespace minlat::search {

// A population is held as islands, each by the worker that last evolved it. Only guests travel between them.
class Islands {
 public:
  bool empty() const { return islands_.empty(); }
  // At least `count` members if there are so many, which this fetches.
  Routes members(std::size_t count = std::numeric_limits<std::size_t>::max()) const;
  // Each joins another island.
  void add(const Routes& arrivals);

  // The next round of an epoch, with up to `width` tasks.
  std::vector<IslandTask> plan_evolution(const Epoch& epoch, int width, Random& random) const;
  // The tasks' residents become the population, and improve `best`. Returns their work.
  Work play(std::vector<IslandTask> tasks, const RunBatch<IslandTask>& run, Random& random, Solution& best);

  void fields(auto&& field) {
    field("islands", islands_);
    field("sizes", sizes_);
  }

 private:
  Islands regrouped(int count) const;

  std::vector<Parcel<Routes>> islands_;
  std::vector<int> sizes_;
};

}  // namespace minlat::search
