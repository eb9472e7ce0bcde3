#pragma once

#include <tuple>

#include "engine/routing/bounds/methods.hpp"
#include "partition/routing/bounds/bound_race.hpp"
#include "partition/routing/bounds/ng_route_bound.hpp"
#include "partition/routing/bounds/segment_bound.hpp"
#include "partition/routing/bounds/time_indexed_bound.hpp"
#include "partition/routing/bounds/tree_bound.hpp"
#include "partition/runtime/stage.hpp"

namespace minlat {

// Runs a direct method.
struct DirectBoundUnit {
  using Result = bounds::Finding;

  BoundMethod method = BoundMethod::none;

  Result run(const WorkerContext& whole) const;
  void fields(auto&& field) { field("method", method); }
};

// This stage raises the lower bound round by round. The direct methods need one round each and come first.
// Then the iterative ones race.
class BoundStage final : public Stage {
 public:
  static constexpr int version = 1;

  // One round, which steers by the best solution: the `latest`, unless it was aimed at an earlier one.
  void step(Executor& executor, const Settings& settings, const Solution& latest);
  void aim(const Solution& best) { aim_ = best; }
  // Call this with a solution that was found while the round ran.
  void compare_with(const Solution& best);
  // How many lanes of that width the next round can use.
  int next_lanes(const Instance& instance, int width) const;
  // Call this when the state of a method was dropped. What it proved is lost, and the others go on.
  void restart_race();

  // Equals the objective of `best` or exact() once that is proven optimal. Only a wrong bound is higher.
  double lower_bound() const { return lower_bound_; }
  // Whether the bound holds for plans that leave out as much as `best`.
  bool covers(const Solution& best) const { return best.shortfall <= shortfall_; }
  // The iterative methods steer by a plan that it covers, and wait for one.
  bool is_waiting(const Solution& best) const { return opened_ && deferred_.empty() && !covers(best); }
  // Routes that an exact method found, if any.
  const Solution& exact() const { return exact_; }
  Certificate certificate() const;
  std::size_t proof_bytes() const;

  Work work() const override { return work_; }
  Work next_work() const override { return direct_is_due() ? deferred_.front().work : race_.next_work(); }
  bool finished() const override { return finished_; }
  bool is_gaining_fast() const override {
    // A relaxation that is far too loose may rise fast, and still never matter.
    const double to_beat = method_ == BoundMethod::reach ? lower_bound_ : 0;
    return (deferred_.empty() || race_.has_started()) && race_.is_rising_fast(to_beat);
  }
  std::span<const std::string> notes() const override { return notes_; }

  void fields(auto&& field) {
    field("lower_bound", lower_bound_);
    field("method", method_);
    field("shortfall", shortfall_);
    field("exact", exact_);
    field("plain_exact", plain_exact_);
    field("opened", opened_);
    field("later", deferred_);
    for_each_bound(*this, [&]<class Bound>(std::optional<Bound>& bound) {
      field(bounds::method_of(Bound::method).name, bound);
    });
    field("race", race_);
    field("notes", notes_);
    field("finished", finished_);
    field("work", work_);
    field("aim", aim_);
  }

 private:
  // A direct method, and about what it costs.
  struct DirectMethod {
    BoundMethod method = BoundMethod::none;
    Work work = 0;

    void fields(auto&& field) {
      field("method", method);
      field("work", work);
    }
  };

  template <class... Bounds>
  using Iterative = std::tuple<std::optional<Bounds>...>;

  static void for_each_bound(auto& stage, const auto& visit) {
    std::apply([&](auto&... bound) { (visit(bound), ...); }, stage.iterative_);
  }

  bool direct_is_due() const;
  void open(Executor& executor);
  void run_direct(Executor& executor, const std::vector<BoundMethod>& methods);
  void enter_methods(Executor& executor, const Settings& settings, const Solution& best);
  void run_iterative(BoundMethod method, Executor& executor, const Settings& settings, const Solution& best);
  // Takes in what a method proved and found, and returns its bound for the whole instance.
  double take_in(const WorkerContext& whole, BoundMethod method, double bound, const Solution& found);
  // Plays a round of the method, unless that runs out of memory.
  bool within_memory(BoundMethod method, const std::function<void()>& round);
  void note(const std::string& sentence);

  double lower_bound_ = 0;
  BoundMethod method_ = BoundMethod::none;  // that proved it
  std::optional<Shortfall> shortfall_;      // that every plan is proven to have
  Solution exact_;
  std::optional<Solution> plain_exact_;  // the same for the relaxation of an instance for crews
  bool opened_ = false;
  std::vector<DirectMethod> deferred_;  // too slow for the first round; the cheapest first
  // Each exists from its first round on. Of two with the same chance, the earlier is tried first.
  Iterative<NgRouteBound, TreeBound, SegmentBound, TimeIndexedBound> iterative_;
  BoundRace race_;
  std::vector<std::string> notes_;
  bool finished_ = false;
  Work work_ = 0;
  std::optional<Solution> aim_;
};

}  // namespace minlat
