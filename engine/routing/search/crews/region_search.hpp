#pragma once

#include "engine/routing/search/crews/cooling.hpp"
#include "engine/routing/search/crews/rebuilder.hpp"
#include "engine/routing/search/crews/splicer.hpp"

namespace minlat::crews {

// This search makes batches of moves on one region, and remembers the best layout that kept its limits.
class RegionSearch {
 public:
  // `longest_outside` is the latest end among all other routes.
  RegionSearch(const Instance& instance, Region& region, const Scale& scale, double longest_outside,
               Random& random);

  void insert_left_out(Prices prices);
  // The temperature is 2^level times the heat of the scale.
  void run_batch(double level, Prices prices, const Ruin& ruin = {});

  // The required pieces that are left out.
  std::vector<int> missing_pieces() const;
  bool is_feasible() const { return feasible_cost() < no_limit; }
  double nanoseconds() const { return tracks_.nanoseconds(); }
  // It has no sequences while no layout has kept the limits.
  const Region::Layout& best() const { return best_; }
  Region::Layout last() const;

 private:
  void set_prices(Prices prices);
  void try_other_start(const Temperature& temperature);
  double feasible_cost() const;

  Region& region_;
  const Scale& scale_;
  double length_weight_;
  double longest_outside_;
  Random& random_;
  Tracks tracks_;
  Splicer splicer_;
  Rebuilder rebuilder_;
  Region::Layout best_;
  double best_cost_ = no_limit;
};

}  // namespace minlat::crews
