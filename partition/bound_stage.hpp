#pragma once

#include "engine/bounds/certificate.hpp"
#include "engine/model/solution.hpp"
#include "engine/model/work.hpp"
#include "partition/settings.hpp"
#include "partition/workers.hpp"

namespace minlat {

// The lower bounds, round by round, from the cheapest to the strongest.
class BoundStage {
 public:
  // One round. `best` is the best solution so far.
  void step(Workers& workers, const Settings& settings, const Solution& best);

  // Equals the objective of `best` or exact() once that is proven optimal.
  double lower_bound() const { return lower_bound_; }
  // Routes that an exact method found, if any.
  const Solution& exact() const { return exact_; }
  // Whether further rounds can gain nothing.
  bool finished() const { return finished_; }
  const Certificate& certificate() const { return certificate_; }
  Work work() const { return work_; }

  void fields(auto&& field) {
    field("lower_bound", lower_bound_);
    field("exact", exact_);
    field("finished", finished_);
    field("certificate", certificate_);
    field("work", work_);
  }

 private:
  double lower_bound_ = 0;
  Solution exact_;
  bool finished_ = false;
  Certificate certificate_;
  Work work_ = 0;
};

}  // namespace minlat
