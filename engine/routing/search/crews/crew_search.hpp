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
  bool is_closing_in() const { return course_.fitting && course_.fitting->is_closing_in(); }
  // Before the first round: takes in plans as if an earlier epoch had found them.
  void adopt(std::vector<Solution> plans) { population_ = Population(std::move(plans)); }
  // Good and different plans, the best first.
  const std::vector<Solution>& population() const { return population_.members(); }

  void fields(auto&& field) {
    field("rounds", course_.rounds);
    field("epochs", course_.epochs);
    field("epoch", course_.epoch);
    field("annealing_share", course_.annealing_share);
    field("prices", course_.prices);
    field("chains", course_.chains);
    population_.fields(field);
    field("members", course_.members);
    field("fitting", course_.fitting);
  }

 private:
  struct Course {
    std::int64_t rounds = 0;
    int epochs = 0;
    Epoch epoch;
    double annealing_share = 1;  // of the epoch
    Prices prices;
    std::optional<Chains> chains;    // while they cool
    int members = 0;                 // that the population may have
    std::optional<Fitting> fitting;  // while the best plan misses stops
  };

  Work advance(const SearchRound& round, const Means& means, Random& random, Solution& best);
  void begin_epoch(const SearchRound& round, const Means& means, const Solution& best);
  Work anneal_chains(Chains& chains, const SearchRound& round, const Means& means, Random& random,
                     Solution& best);
  Work breed(const SearchRound& round, const Means& means, Random& random, Solution& best);
  void admit(const Instance& instance, Solution solution);
  void adapt_prices(const Breaches& breaches);

  Course course_;
  Population population_;
};

}  // namespace minlat::crews
