#pragma once

#include "engine/core/work.hpp"
#include "engine/routing/bounds/certificate.hpp"
#include "engine/routing/bounds/ng_route/prover.hpp"
#include "engine/routing/model/solution.hpp"
#include "partition/routing/bound_race.hpp"
#include "partition/routing/segment_bound.hpp"
#include "partition/routing/time_indexed_bound.hpp"
#include "partition/routing/tree_bound.hpp"
#include "partition/runtime/executor.hpp"
#include "partition/runtime/settings.hpp"

namespace minlat {

// This stage raises the lower bound round by round. The direct methods need one round each and come first.
// Then the iterative ones race.
class BoundStage {
 public:
  // One round. `best` is the best solution so far.
  void step(Executor& executor, const Settings& settings, const Solution& best);

  // Equals the objective of `best` or exact() once that is proven optimal. Only a wrong bound is higher.
  double lower_bound() const { return lower_bound_; }
  // Whether the bound holds for plans that leave out as much as `best`.
  bool covers(const Solution& best) const { return best.shortfall <= shortfall_; }
  // The iterative methods steer by a plan that it covers, and wait for one.
  bool is_waiting(const Solution& best) const { return opened_ && deferred_.empty() && !covers(best); }
  // Routes that an exact method found, if any.
  const Solution& exact() const { return exact_; }
  // Whether further rounds can gain nothing.
  bool finished() const { return finished_; }
  Certificate certificate() const;
  std::size_t proof_bytes() const { return segments_ ? segments_->proof().multipliers.size() : 0; }
  Work work() const { return work_; }
  // About what the next round will cost.
  Work next_work() const { return direct_is_due() ? deferred_.front().work : race_.next_work(); }
  bool is_rising_fast() const {
    // A relaxation that is far too loose may rise fast, and still never matter.
    const double to_beat = method_ == BoundMethod::reach ? lower_bound_ : 0;
    return (deferred_.empty() || race_.has_started()) && race_.is_rising_fast(to_beat);
  }
  const std::vector<std::string>& notes() const { return notes_; }

  void fields(auto&& field) {
    field("lower_bound", lower_bound_);
    field("method", method_);
    field("shortfall", shortfall_);
    field("exact", exact_);
    field("plain_exact", plain_exact_);
    field("opened", opened_);
    field("later", deferred_);
    field("prover", prover_);
    field("segments", segments_);
    field("tree_lp", tree_lp_);
    field("time_indexed", time_indexed_);
    field("race", race_);
    field("notes", notes_);
    field("finished", finished_);
    field("work", work_);
  }

 private:
  // A method that needs nothing but the instance, and about what it costs.
  struct DirectMethod {
    BoundMethod method = BoundMethod::none;
    Work work = 0;

    void fields(auto&& field) {
      field("method", method);
      field("work", work);
    }
  };

  bool direct_is_due() const;
  void open(Executor& executor);
  void run_direct(Executor& executor, const std::vector<BoundMethod>& methods);
  void enter_methods(const WorkerContext& context, const Settings& settings);
  void run_iterative(BoundMethod method, Executor& executor, const Settings& settings, const Solution& best);
  void run_ng_route(Executor& executor, int lanes, const Solution& best, Work work_per_lane);
  void record(const WorkerContext& context, BoundMethod method, const auto& state);
  Solution plain_best(const WorkerContext& context, const Solution& best) const;
  void keep_exact(const WorkerContext& context, BoundMethod method, const Solution& found);
  // Returns the bound for the whole instance.
  double raise(const WorkerContext& context, double bound, BoundMethod method);

  double lower_bound_ = 0;
  BoundMethod method_ = BoundMethod::none;  // that proved it
  std::optional<Shortfall> shortfall_;      // that every plan is proven to have
  Solution exact_;
  std::optional<Solution> plain_exact_;  // the same for the relaxation of an instance for crews
  bool opened_ = false;
  std::vector<DirectMethod> deferred_;  // too slow for the first round; the cheapest first
  bounds::ng_route::Prover prover_;
  std::optional<SegmentBound> segments_;  // these three exist from their first rounds on
  std::optional<TreeBound> tree_lp_;
  std::optional<TimeIndexedBound> time_indexed_;
  BoundRace race_;
  std::vector<std::string> notes_;
  bool finished_ = false;
  Work work_ = 0;
};

}  // namespace minlat
