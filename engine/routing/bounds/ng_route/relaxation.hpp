#pragma once

#include "engine/routing/bounds/ng_route/pass.hpp"

namespace minlat::bounds::ng_route {

// An evaluation is the value of the Lagrangian dual function at one set of multipliers, with a subgradient.
struct Evaluation {
  struct Share {
    Walk walk;
    double crews;  // how many take it
  };

  double bound = 0;  // on the cost of all allowed routes. Infinity if there are none
  // The cheapest mix of walks that completes as many portions as there are.
  std::vector<Share> mix;
  std::vector<double> gradient;  // of the bound, in each multiplier
  // No walk from level q costs less than intercept + slope * q, net of the multipliers.
  double intercept = 0, slope = 0;
  double error = 0;  // of floating point, already taken off the bound
};

// The Lagrangian subproblem. A walk earns a place's multiplier at each visit, in exchange for the rule that
// each place is visited once.
class Relaxation {
 public:
  // Keeps references to all its arguments.
  Relaxation(const Network& network, const NgSets& ng_sets, const Arcs* arcs, int labels, Labeller labeller,
             const Cancel& cancel);

  // Looks at the walks from levels up to `reach`. Only the top level gives a true bound.
  Evaluation evaluate(std::span<const double> multipliers, int reach);

  // Reduced-cost fixing: returns the arcs that routes of a cost up to `cutoff` may use, unless they are more
  // than `most`. It reuses the labels of `evaluation`, which must be the latest.
  std::optional<Arcs> eliminate(const Evaluation& evaluation, std::span<const double> multipliers,
                                double cutoff, std::size_t most);

  Work work() const { return work_; }

 private:
  const Arcs* arcs_;
  Course course_;
  int most_labels_;
  Labeller labeller_;
  const Cancel& cancel_;
  TimeRows rows_;
  Labels labels_;
  Work work_;
};

// The arcs that enter `place` below `level`, or else at it and above, with all that do not enter it.
Arcs restricted(const Network& network, const Arcs& arcs, Place place, int level, bool below);

}  // namespace minlat::bounds::ng_route
