#pragma once

#include <cstdint>
#include <vector>

#include "engine/routing/search/crews/chains.hpp"
#include "engine/routing/search/crews/fitting.hpp"
#include "engine/routing/search/crews/population.hpp"

// This is the search for several routes, and for any with limits or release dates: a memetic algorithm, whose
// local search is simulated annealing.
namespace minlat::crews {

// Each epoch anneals some chains. If its work suffices for several, they found a population, which breeds for
// the rest of the epoch. While the best plan misses stops, fitting takes turns with that.
class CrewSearch {
 public:
  static constexpr int version = 2;

  // One round, which takes in `best` and improves it. Returns the work done.
  Work step(const SearchRound& round, const Means& means, std::uint64_t seed, Solution& best);

  // Whether a plan that serves more stops is likely to be found soon.
  bool is_closing_in() const { return fitting_ && fitting_->is_closing_in(); }
  // Before the first round: takes in plans as if an earlier epoch had found them.
  void adopt(std::vector<Solution> plans) { population_ = Population(std::move(plans)); }
  // Good and different plans, the best first.
  const std::vector<Solution>& population() const { return population_.members(); }

  void fields(auto&& field) {
    field("rounds", rounds_);
    field("epochs", epochs_);
    field("epoch", epoch_);
    field("annealing_share", annealing_share_);
    field("prices", prices_);
    field("chains", chains_);
    population_.fields(field);
    field("members", members_);
    field("fitting", fitting_);
  }

 private:
  Work advance(const SearchRound& round, const Means& means, Random& random, Solution& best);
  void begin_epoch(const SearchRound& round, const Means& means, const Solution& best);
  Work anneal_chains(Chains& chains, const SearchRound& round, const Means& means, Random& random,
                     Solution& best);
  Work breed(const SearchRound& round, const Means& means, Random& random, Solution& best);
  void admit(const Instance& instance, Solution solution);
  void adapt_prices(const Breaches& breaches);

  std::int64_t rounds_ = 0;
  int epochs_ = 0;
  Epoch epoch_;
  double annealing_share_ = 1;  // of the epoch
  Prices prices_;
  std::optional<Chains> chains_;  // while they cool
  Population population_;
  int members_ = 0;                 // that the population may have
  std::optional<Fitting> fitting_;  // while the best plan misses stops
};

}  // namespace minlat::crews
