#pragma once

#include "engine/core/batch.hpp"
#include "engine/ptas/interval_orders/guesses.hpp"
#include "engine/ptas/reduction/combination.hpp"
#include "engine/ptas/scheme_settings.hpp"

// This is the exhaustive scheme for jobs, of section 5.
namespace minlat::scheduling {

// Guesses for one window that are yet to be tried.
struct OpenPath {
  int window = 0;
  GuessPath branch;

  void fields(auto&& field) {
    field("window", window);
    field("branch", branch);
  }
};

// Explores a few branches for a fixed amount of work, and hands back the rest.
struct GuessTask {
  struct Result {
    std::vector<Exploration> explored;  // of the first so many branches
    Work work = 0;

    void fields(auto&& field) {
      field("explored", explored);
      field("work", work);
    }
  };

  double delta = 2;
  std::vector<Window> windows;  // by branch
  std::vector<OpenPath> branches;

  Result run(const SchemeModel& model, const Cancel& cancel) const;

  void fields(auto&& field) {
    field("delta", delta);
    field("windows", windows);
    field("branches", branches);
  }
};

// The enumeration goes round by round. Its outcome depends neither on the width nor on where it was
// interrupted, because every guess is tried and the fronts ignore their order.
class GuessEnumeration {
 public:
  // One round, under settled settings.
  void step(const Jobs& jobs, const SchemeModel& model, const SchemeSettings& settings, int width,
            const RunBatch<GuessTask>& run, const Cancel& cancel);

  bool finished() const { return outcome_.summary.has_value(); }
  const std::optional<SchemeSummary>& summary() const { return outcome_.summary; }
  const Schedule& stitched() const { return stitched_; }
  const SchemeTables& outcome() const { return outcome_; }
  double guesses() const { return guesses_; }
  Work work() const { return work_; }

  // The tables are not among the fields, because a checkpoint keeps them in its core. This puts them back.
  void adopt(SchemeTables tables) { outcome_ = std::move(tables); }

  void fields(auto&& field) {
    field("stitched", stitched_);
    field("fronts", fronts_);
    field("waiting", waiting_);
    field("guesses", guesses_);
    field("work", work_);
  }

 private:
  void explore_some(int width, const RunBatch<GuessTask>& run, const std::vector<Window>& windows,
                    double delta);
  void conclude(const Jobs& jobs, const SchemeModel& model, const Cancel& cancel, const TimeGrid& times,
                const std::vector<Window>& windows);

  SchemeTables outcome_;
  Schedule stitched_;
  std::vector<SubscheduleFront> fronts_;  // by window
  std::vector<OpenPath> waiting_;
  double guesses_ = 0;
  Work work_ = 0;
};

}  // namespace minlat::scheduling
