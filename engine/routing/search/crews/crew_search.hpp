#pragma once

#include <cstdint>
#include <vector>

#include "engine/core/batch.hpp"
#include "engine/routing/search/crews/breeding.hpp"
#include "engine/routing/search/search_round.hpp"

// This is the search for crews with limits, and for fleets with short routes: a memetic algorithm, whose
// local search is simulated annealing.
namespace minlat::crews {

// Anneals one cell for a while.
struct CellTask {
  using Result = Annealed;

  Cell cell;
  Cooling cooling;
  std::uint64_t seed = 0;

  Result run(const Instance& instance, const Cancel& cancel) const {
    Random random(seed);
    return anneal(instance, cell, cooling, random, cancel);
  }

  void fields(auto&& field) {
    field("cell", cell);
    field("cooling", cooling);
    field("seed", seed);
  }
};

// Each epoch anneals copies of the best plan. If its work suffices for several, they found a population,
// which breeds for the rest of the epoch. A large instance has one copy, divided among all tasks.
class CrewSearch {
 public:
  struct Runners {
    RunBatch<CellTask> annealing;
    RunBatch<BreedingTask> breeding;
  };

  // One round, which takes in `best` and improves it. Returns the work done.
  Work step(const SearchRound& round, const Runners& run, std::uint64_t seed, Solution& best);

  // Good and different plans, the best first.
  const std::vector<Solution>& population() const { return population_; }

  void fields(auto&& field) {
    field("rounds", rounds_);
    field("epochs", epochs_);
    field("work", work_);
    field("cooling", cooling_);
    field("chains", chains_);
    field("population", population_);
    field("members", members_);
    field("annealing_share", annealing_share_);
    field("progress", progress_);
    field("epoch_left", epoch_left_);
    field("is_last_epoch", is_last_epoch_);
  }

 private:
  void advance(const SearchRound& round, const Runners& run, Random& random, Solution& best);
  void begin_epoch(const SearchRound& round, const Solution& best);
  void anneal_chains(const SearchRound& round, const RunBatch<CellTask>& run, Random& random, Solution& best);
  void breed(const SearchRound& round, const RunBatch<BreedingTask>& run, Random& random, Solution& best);
  void admit(const Instance& instance, Solution solution);
  void adapt_prices(const Breaches& breaches);

  std::int64_t rounds_ = 0;
  int epochs_ = 0;
  Work work_ = 0;
  Cooling cooling_;             // of the chains, up to where they are
  std::vector<Routes> chains_;  // while they cool
  std::vector<Solution> population_;
  int members_ = 0;             // that the population may have
  double progress_ = 1;         // of the epoch, from 0 to 1
  double annealing_share_ = 1;  // of the epoch
  Work epoch_left_ = 0;
  bool is_last_epoch_ = false;
};

}  // namespace minlat::crews
