#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/core/work.hpp"
#include "engine/ptas/enumeration/enumeration.hpp"
#include "engine/ptas/reduction/combination.hpp"
#include "engine/routing/search/multilevel/outline_search.hpp"
#include "partition/runtime/executor.hpp"
#include "partition/runtime/settings.hpp"
#include "partition/runtime/stage.hpp"

namespace minlat {

// Call before a run's first step. Fills in what the user left open for an exhaustive run (delta,
// segments and oracle). Throws UsageError if the settings cannot be honoured or the run could never end.
void settle_scheme(const Instance& instance, Settings& settings);

// This tells the scheme how far the run has come.
struct SearchProgress {
  Work searched = 0;                // the work of the search so far
  std::optional<Work> work_left{};  // an estimate, given only when the clock alone ends the run
};

// This stage runs the paper's scheme, in the default mode or the exhaustive one.
class SchemeStage final : public Stage {
 public:
  static constexpr int version = 1;

  // One round. In the default mode that is a whole pass over `pool`, which must not be empty; a
  // later step makes new tables from a better pool. The exhaustive mode takes many steps and no pool.
  void step(Executor& executor, const Settings& settings, const std::vector<Solution>& pool,
            const SearchProgress& progress = {});

  // Once a pass has clustered the stops, its routes found a population of outlines, which wants rounds from
  // time to time.
  bool outline_is_due(const SearchProgress& progress) const {
    return outlines_ && outlines_->is_due(progress.searched, progress.work_left);
  }
  // Plays such a round, and returns a route with a new outline when one is ready.
  std::optional<Solution> step_outline(Executor& executor, const Settings& settings, const Solution& best,
                                       const SearchProgress& progress);

  bool finished() const override { return finished_; }
  const std::optional<SchemeSummary>& summary() const { return outcome_.summary; }
  const std::vector<Solution>& stitched() const { return outcome_.stitched; }
  std::span<const std::string> notes() const override { return outcome_.notes; }
  const SchemeOutcome& outcome() const { return outcome_; }
  Work work() const override { return work_ + outline_work(); }
  Work outline_work() const { return outlines_ ? outlines_->work() : 0; }

  // The tables are not among the fields, because a checkpoint keeps them in its core. This puts them back.
  void adopt(SchemeTables tables) {
    finished_ = finished_ || !tables.tables.empty();
    static_cast<SchemeTables&>(outcome_) = std::move(tables);
  }

  void fields(auto&& field) {
    field("stitched", outcome_.stitched);
    field("enumeration", enumeration_);
    field("finished", finished_);
    field("work", work_);
    field("outlines", outlines_);
  }

 private:
  SchemeOutcome outcome_;
  Enumeration enumeration_;
  bool finished_ = false;
  Work work_ = 0;
  std::optional<search::OutlineSearch> outlines_;
};

}  // namespace minlat
