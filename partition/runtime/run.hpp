#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/core/work.hpp"
#include "partition/options.hpp"
#include "partition/result.hpp"
#include "partition/runtime/side_job.hpp"

namespace minlat {

// The first limit to be reached ends a run. Limits decide where a run stops, never which way it goes.
struct Limits {
  std::optional<double> seconds;  // of wall clock, over all the processes that worked on the run
  std::optional<std::int64_t> effort;
  std::optional<double> target;
  bool by_default = false;  // the user gave none

  static Limits of(const Options& options) { return {options.time_limit, options.effort, options.target}; }
  bool any() const { return seconds || effort || target; }

  void fields(auto&& field) {
    field("seconds", seconds);
    field("effort", effort);
    field("target", target);
    field("by_default", by_default);
  }
};

// Why a run ended. Checkpoints store these values: append only.
enum class Ending : std::uint8_t {
  interrupted,
  optimal,
  proven,
  target,
  target_out_of_reach,
  effort,
  time,
  stages_done,
  faulty_bound,
  epsilon_out_of_reach,
};

// What the run loop provides for a turn.
struct TurnTerms {
  Executor& executor;
  std::optional<Work> work_left{};  // an estimate of the work that the time limit still allows
  SideJob* side_job = nullptr;      // the same in every turn. It changes no result, but may make it sooner
};

// What the run loop learns about a turn.
struct PlayedTurn {
  std::string_view stage;
  bool is_milestone = false;
  Work timed_work = 0;      // its work, unless that says little about `work_left`
  std::string_view note{};  // advice for the user, if there is any
};

// A run is the whole state of solving one problem, between two rounds. What happens next follows from it and
// the problem. This base holds what all problems share, and is all that the run loop sees.
class Run {
 public:
  Settings settings;
  Limits limits;
  std::optional<Ending> ending;
  int size = 0;           // in stops or jobs
  Work carried_work = 0;  // effort that was spent before a stage's state had to be dropped
  double seconds = 0;     // of wall clock, over all the processes that worked on the run
  int ranks = 1;          // of the last of those processes
  int threads = 1;        // the most in any of its ranks
  std::vector<Moment> history;
  std::vector<std::string> notes;

  virtual ~Run() = default;

  // Makes the first solution, which nothing cuts short, and returns the name of that step.
  virtual std::string_view begin(const WorkerContext& context) = 0;
  // Plays one round. If that is cut short it throws Cancelled, and the run can go on from where it was.
  virtual PlayedTurn play_turn(const TurnTerms& terms) = 0;

  // The objective of the best solution.
  virtual double objective() const = 0;
  // The work that counts as effort.
  Work spent_work() const { return carried_work + work_after_opening(); }
  // The bound as the stages state it, right or wrong. It is 0 while there is none.
  virtual double claimed_bound() const = 0;
  // Whether the best solution leaves out something that is required.
  virtual bool is_incomplete() const { return false; }
  // Whether the search is likely to complete it soon.
  virtual bool is_closing_in() const { return false; }
  // A bound says nothing about a solution that leaves out more than is proven necessary.
  virtual bool bound_covers_best() const { return true; }
  // The size of a proof that is large enough to take time to write, or else 0.
  virtual std::size_t proof_bytes() const { return 0; }

  bool has_faulty_bound() const;
  // The bound that may be reported.
  std::optional<double> lower_bound() const;
  // The epsilon that is to be proven. In the exhaustive mode it only chooses the parameters.
  std::optional<double> epsilon() const { return settings.exhaustive ? std::nullopt : settings.epsilon; }
  bool clock_alone_ends_it() const {
    return limits.seconds && !limits.effort && !limits.target && !epsilon();
  }
  // Whether the default time limit is not yet in force. It counts from when it is.
  bool ignores_clock() const;
  bool is_over() const { return ending && ending != Ending::interrupted; }

  // The reason to end now, if there is one. The clock and requests to stop are for the loop to watch.
  std::optional<Ending> reached_ending() const;
  // Gives a run that has no limits in force the default ones, from the moment `now` on.
  void fill_in_limits(double now);
  // Gives new limits to a run that was stopped or has ended. The old time limit is dropped, and so is any
  // limit that was reached.
  void extend(const Limits& new_limits, std::optional<double> new_epsilon);

 protected:
  Run() = default;
  // Throws UsageError unless the options are valid.
  Run(const Options& options, int problem_size);
  Run(const Run&) = default;
  Run(Run&&) = default;
  Run& operator=(const Run&) = default;
  Run& operator=(Run&&) = default;

  // The opening is the first turns of a run. No limit but the clock ends it, so that results have a bound.
  virtual bool has_opened() const = 0;
  virtual Work work_after_opening() const = 0;
  // Whether the stages have nothing more to do.
  virtual bool is_exhausted() const = 0;
  virtual double default_seconds() const;
  // Whether neither the solution nor the bound still gains enough for the epsilon, going by their trend.
  virtual bool epsilon_is_out_of_reach() const { return false; }
  virtual void forget_trend() {}
  // The share of the bound by which a solution may miss it, and still count as meeting it.
  virtual double tolerance() const { return 0; }

  bool is_within(double share) const;
  bool effort_allows(Work more) const { return !limits.effort || !effort_is_spent(*limits.effort, more); }
  bool epsilon_is_proven() const { return epsilon() && is_within(epsilon().value_or(0)); }
  // Fills in what all results share. A run that has not ended counts as interrupted.
  void describe(RunResult& result) const;

 private:
  bool effort_is_spent(std::int64_t effort, Work more = 0) const;
  bool target_is_met() const { return limits.target && bound_covers_best() && objective() <= *limits.target; }
  bool target_is_out_of_reach() const;
};

}  // namespace minlat
