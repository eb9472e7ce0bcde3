#pragma once

#include "engine/core/cancel.hpp"
#include "engine/core/work.hpp"
#include "engine/routing/bounds/precision.hpp"
#include "engine/routing/bounds/tree_lp/proof.hpp"
#include "engine/routing/model/route.hpp"

// The solver of the tree LP is the primal-dual hybrid gradient method (PDHG) with diagonal steps, in its
// restarted and reflected Halpern form. Every instance here must have the `features` of proof.hpp.
namespace minlat::bounds::tree_lp {

// An iterate is all that the solver needs to go on with one grid.
struct Iterate {
  std::vector<double> times;        // as in Proof
  std::vector<float> primal, dual;  // empty at the start
  double primal_weight = 0;         // the ratio of dual to primal steps
  double margin = 0;                // by which the last proof raised the prices
  int iterations = 0;

  void fields(auto&& field) {
    field("times", times);
    field("primal", primal);
    field("dual", dual);
    field("primal_weight", primal_weight);
    field("margin", margin);
    field("iterations", iterations);
  }
};

struct Advance {
  Iterate iterate;
  Proof proof;
  double waiting = -infinity;  // least_waiting of the proof
  double bound = 0;            // its replay
  Work work = 0;
};

// How many multipliers a proof with `cells` cells has, zeros included. Time and memory grow in proportion.
std::int64_t count_multipliers(const Instance& instance, int cells);

// What the shortest advance costs.
Work least_work(const Instance& instance, int cells);

// The start on a grid that ends when `routes` do, and is finer where they complete more weight. It has no
// times if they leave nothing to prove.
Iterate first_iterate(const Instance& instance, const Routes& routes, int cells);

// Iterates for about `work`, but never so briefly that making the proof would take most of it.
Advance advance(const Instance& instance, Iterate iterate, Work work, const Cancel& cancel);

}  // namespace minlat::bounds::tree_lp
