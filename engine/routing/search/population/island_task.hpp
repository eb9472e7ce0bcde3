#pragma once

#include "engine/core/epoch.hpp"
#include "engine/core/random.hpp"
#include "engine/core/work.hpp"
#include "engine/routing/search/path/path_problem.hpp"
#include "engine/routing/search/population/island.hpp"

namespace minlat::search {

// No task is so long that much is lost when a round is cut short.
inline constexpr Work longest_island_task = 0.1;

// An island task evolves a part of the population for a while.
struct IslandTask {
  struct Result {
    Routes residents;
    Route best;
    Work work = 0;

    void fields(auto&& field) {
      field("residents", residents);
      field("best", best);
      field("work", work);
    }
  };

  Routes residents;
  Routes guests;
  int newcomers = 0;  // members to found
  Work work = 0;
  CoolingSpan cooling;
  std::uint64_t seed = 0;

  // With guests the residents evolve. Without, each of them and each newcomer is searched by itself.
  Result run(const WholeProblem& whole, const Cancel& cancel) const;

  void fields(auto&& field) {
    field("residents", residents);
    field("guests", guests);
    field("newcomers", newcomers);
    field("work", work);
    field("cooling", cooling);
    field("seed", seed);
  }
};

// The next round of an epoch: shuffles the members among up to `width` tasks, which still need their seeds.
std::vector<IslandTask> plan_evolution(const Routes& members, const Epoch& epoch, int width, Random& random);

}  // namespace minlat::search
