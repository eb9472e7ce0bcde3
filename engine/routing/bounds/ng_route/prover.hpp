#pragma once

#include "engine/routing/bounds/ng_route/branch.hpp"
#include "engine/routing/model/solution.hpp"

namespace minlat::bounds::ng_route {

// A task is one unit's work on a branch. Several lanes may work on the same branch with different step sizes.
struct Task {
  using Result = Advance;

  Branch branch;
  Goal goal;
  int lane = 0;

  Result run(const Network& network, const Cancel& cancel) const {
    return advance(network, branch, goal, lane, cancel);
  }

  void fields(auto&& field) {
    field("branch", branch);
    field("goal", goal);
    field("lane", lane);
  }
};

// The prover runs branch and bound on the ng-route relaxation, in rounds of tasks that can run side by side.
class Prover {
 public:
  // The branches with the lowest bounds get a task each. A lone branch gets all the lanes.
  std::vector<Task> plan(const Instance& instance, const Network& network, const Routes& best, int lanes,
                         Work work) const;
  // Takes in the results of the planned tasks. Returns the best routes among them, if there are any.
  Solution merge(const Instance& instance, const Network& network, const Goal& goal,
                 std::vector<Advance> results);

  // Whether the work so far was done on `network`. A version with other constants may build another one, on
  // which the multipliers would mean something else. The bound and its proof then stand, but cannot go on.
  bool fits(const Instance& instance, const Network& network) const;

  // Not yet rounded, as safe_bound does.
  double bound() const;
  bool finished() const { return started_ && open_.empty(); }
  Proof proof() const;

  void fields(auto&& field) {
    field("started", started_);
    field("proof", proof_);
    field("open", open_);
    field("settled", settled_);
    field("ceiling", ceiling_);
  }

 private:
  int append(Step step);
  void place(const Network& network, Branch branch, double cutoff);
  bool split(const Network& network, Branch& branch);

  bool started_ = false;
  Proof proof_;                                               // without the open branches' steps
  std::vector<Branch> open_;                                  // the lowest bound first
  double settled_ = std::numeric_limits<double>::infinity();  // the bound on all routes outside them
  double ceiling_ = std::numeric_limits<double>::infinity();
};

}  // namespace minlat::bounds::ng_route
