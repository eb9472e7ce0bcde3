#pragma once

#include "engine/core/parcel.hpp"
#include "engine/routing/bounds/tree_lp/solver.hpp"

namespace minlat::bounds::tree_lp {

// This task iterates on one grid, and makes a proof of the result.
struct GridTask {
  struct Result {
    Parcel<Iterate> iterate;
    Parcel<Proof> proof;
    int iterations = 0;
    double waiting = 0, bound = 0;  // as in Advance
    Work work = 0;

    void fields(auto&& field) {
      field("iterate", iterate);
      field("proof", proof);
      field("iterations", iterations);
      field("waiting", waiting);
      field("bound", bound);
      field("work", work);
    }
  };

  Parcel<Iterate> iterate;
  Work work = 0;

  Result run(const Instance& instance, const Cancel& cancel) const;

  void fields(auto&& field) {
    field("iterate", iterate);
    field("work", work);
  }
};

// The prover keeps the best proof, and says which grids to work on. A coarse grid gives a bound soon and a
// fine one a higher bound, so each lane has one grid, and takes the next when its own stalls or is overtaken.
class Prover {
 public:
  // Whether the instance is a tree for which the bound is proven, and not too large for the coarsest grid.
  static bool supports(const Instance& instance);

  // Lists the grids that fit the instance. This comes first.
  void open(const Instance& instance, int lanes);
  bool is_open() const { return opened_; }
  // What the next round should advance, from fine to coarse. New grids follow `routes`, which are complete.
  std::vector<GridTask> plan(const Instance& instance, const Routes& routes, int lanes, Work work) const;
  int count_grids() const { return static_cast<int>(climbs_.size() + later_.size()); }
  // Takes the results of that plan, in its order.
  void merge(std::vector<GridTask::Result> results);

  // What replay() makes of proof(), or 0 while there is none.
  double bound() const { return bound_; }
  Proof proof() const { return *proof_.open(); }
  Work work() const { return work_; }
  // About what the next round will cost.
  Work next_work() const { return next_work_; }
  bool finished() const { return opened_ && climbs_.empty() && later_.empty(); }

  void fields(auto&& field) {
    field("opened", opened_);
    field("later", later_);
    field("climbs", climbs_);
    field("proof", proof_);
    field("waiting", waiting_);
    field("bound", bound_);
    field("work", work_);
    field("next_work", next_work_);
  }

 private:
  // The progress on one grid. Its gain is measured since a mark.
  struct Climb {
    Parcel<Iterate> iterate;
    int iterations = 0;
    double waiting = 0;  // the most that it has proven
    double marked_waiting = 0;
    int marked_iterations = 0;

    // Moves the mark once the iterations have doubled, and says whether they gained less than `share`.
    bool stalls(double share);

    void fields(auto&& field) {
      field("iterate", iterate);
      field("iterations", iterations);
      field("waiting", waiting);
      field("marked_waiting", marked_waiting);
      field("marked_iterations", marked_iterations);
    }
  };

  void retire_climbs();

  bool opened_ = false;
  std::vector<int> later_;     // the cells of the grids that have not started, ascending
  std::vector<Climb> climbs_;  // from coarse to fine
  Parcel<Proof> proof_;
  double waiting_ = 0;  // least_waiting of the proof
  double bound_ = 0;
  Work work_ = 0;
  Work next_work_ = 0;
};

}  // namespace minlat::bounds::tree_lp
