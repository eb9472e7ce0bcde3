#pragma once

#include "engine/core/parcel.hpp"
#include "engine/core/work.hpp"
#include "engine/routing/model/solution.hpp"
#include "engine/routing/search/population/island.hpp"

namespace minlat::search {

// No task is so long that much is lost when a round is cut short.
inline constexpr Work longest_island_task = 0.1;
// These are enough to tell common legs from rare ones.
inline constexpr int most_guests = 32;

// An island task evolves a part of the population for a while.
struct IslandTask {
  struct Result {
    Parcel<Routes> residents;
    int count = 0;  // of those
    Solution best;  // if it is below `to_beat`
    Work work = 0;

    void fields(auto&& field) {
      field("residents", residents);
      field("count", count);
      field("best", best);
      field("work", work);
    }
  };

  Parcel<Routes> residents{};
  std::vector<Parcel<Routes>> neighbours{};  // other islands, from which it draws its guests
  int newcomers = 0;                         // members to found
  Work work = 0;
  CoolingSpan cooling{};
  double to_beat = std::numeric_limits<double>::infinity();
  std::uint64_t seed = 0;

  // With neighbours the residents evolve. Without, each of them and each newcomer is searched by itself.
  Result run(const Instance& instance, const WholeProblem& whole, const Cancel& cancel) const;

  void fields(auto&& field) {
    field("residents", residents);
    field("neighbours", neighbours);
    field("newcomers", newcomers);
    field("work", work);
    field("cooling", cooling);
    field("to_beat", to_beat);
    field("seed", seed);
  }
};

}  // namespace minlat::search
