#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/core/batch.hpp"
#include "engine/core/random.hpp"
#include "engine/core/work.hpp"
#include "engine/routing/model/solution.hpp"
#include "engine/routing/search/fleet/anneal.hpp"
#include "engine/routing/search/search_round.hpp"

// This is the search for several repairmen or release dates: simulated annealing within a small population.
namespace minlat::fleet {

// Anneals one cell for a while.
struct AnnealTask {
  struct Result {
    Cell cell;
    Work work = 0;

    void fields(auto&& field) {
      field("cell", cell);
      field("work", work);
    }
  };

  Cell cell;
  Cooling cooling;
  std::uint64_t seed = 0;

  Result run(const Instance& instance, const Cancel& cancel) const;

  void fields(auto&& field) {
    field("cell", cell);
    field("cooling", cooling);
    field("seed", seed);
  }
};

// Recombines two solutions in a few ways, and gives the best child that is not just a parent again.
struct ChildTask {
  struct Result {
    Routes routes;
    Work work = 0;

    void fields(auto&& field) {
      field("routes", routes);
      field("work", work);
    }
  };

  Routes host, donor;
  std::uint64_t seed = 0;

  Result run(const Instance& instance, const Cancel& cancel) const;

  void fields(auto&& field) {
    field("host", host);
    field("donor", donor);
    field("seed", seed);
  }
};

// In each epoch some chains are annealed from warm to cold and then join a pool. A large instance has one
// chain, divided among all tasks. Where the work suffices there are more, which start from children of the
// pool.
class FleetSearch {
 public:
  struct Runners {
    RunBatch<ChildTask> children;
    RunBatch<AnnealTask> annealing;
  };

  // One round, which takes in `best` and improves it. Returns the work done.
  Work step(const SearchRound& round, const Runners& run, std::uint64_t seed, Solution& best);

  // A few good and different solutions, the best first. Empty before the first round.
  std::vector<Solution> pool() const { return pool_; }
  // Takes a solution into the pool, unless a better one there is much like it.
  void admit(const Instance& instance, Solution solution);

  void fields(auto&& field) {
    field("rounds", rounds_);
    field("work", work_);
    field("pool", pool_);
    field("best_seen", best_seen_);
    field("chains", chains_);
    field("leg", leg_);
    field("progress", progress_);
    field("epoch_left", epoch_left_);
    field("is_last_epoch", is_last_epoch_);
  }

 private:
  struct Chain {
    Routes routes;
    double first_level = 0;  // of the temperature

    void fields(auto&& field) {
      field("routes", routes);
      field("first_level", first_level);
    }
  };

  void advance(const SearchRound& round, const Runners& run, std::uint64_t seed, Solution& best);
  Work epoch_work(int stops, int width, std::optional<Work> work_left) const;
  void begin_epoch(const SearchRound& round, const RunBatch<ChildTask>& run, Random& random);
  void anneal_chains(const SearchRound& round, const RunBatch<AnnealTask>& run, Random& random,
                     Solution& best);

  std::int64_t rounds_ = 0;
  Work work_ = 0;
  std::vector<Solution> pool_;  // each has a route, perhaps empty, for every repairman who could be used
  double best_seen_ = std::numeric_limits<double>::infinity();
  std::vector<Chain> chains_;  // empty between epochs
  double leg_ = 0;             // the unit of temperature
  double progress_ = 0;        // of the epoch, from 0 to 1
  Work epoch_left_ = 0;
  bool is_last_epoch_ = false;
};

}  // namespace minlat::fleet
