#pragma once

#include <cstdint>
#include <optional>

#include "partition/runtime/run.hpp"
#include "partition/runtime/stage.hpp"

namespace minlat {

enum class Turn : std::uint8_t { dispatch, bound, scheme, search, outline };

// How the proven ratio fell while the run's work last doubled.
struct Trend {
  Work work = 0;
  double ratio = 0;            // after that work
  std::optional<double> fall;  // since half of it

  void fields(auto&& field) {
    field("work", work);
    field("ratio", ratio);
    field("fall", fall);
  }
};

// This records how the work was shared so far, which decides whose turn is next.
struct Pace {
  std::optional<Work> opening;   // the work of the opening, once that is over
  Work scheme_pass = 0;          // the work of the scheme's last round
  Work search_at_scheme = 0;     // the search's work at that time
  Work search_at_gain = 0;       // the search's work when the objective last fell by a good deal
  double objective_at_gain = 0;  // the objective that it fell to
  std::optional<Trend> trend = std::nullopt;
  Work bound_credit = 0;  // the work that the bound earned beyond its usual share, by rising fast
  // Once the bound's next round has been aimed: the search's work up to which the two run side by side at
  // least.
  std::optional<Work> search_beside_bound = std::nullopt;

  void fields(auto&& field) {
    field("opening", opening);
    field("scheme_pass", scheme_pass);
    field("search_at_scheme", search_at_scheme);
    field("search_at_gain", search_at_gain);
    field("objective_at_gain", objective_at_gain);
    field("trend", trend);
    field("bound_credit", bound_credit);
    field("search_beside_bound", search_beside_bound);
  }
};

// A run in which a bound, the paper's scheme and a search take turns, as they do for routes and for jobs. It
// opens with a construction, a first bound and the scheme. The bound's input may be fixed some turns before
// its own, so that its round can be a side job in the meantime.
class StagedRun : public Run {
 public:
  bool dispatched = false;  // whether greedy dispatch, or the decomposition of jobs, has had its one turn
  bool bounded = false;     // whether the bound has had its first turn
  Pace pace;

  PlayedTurn play_turn(const TurnTerms& terms) final;
  // Runs one round of a stage, and passes on what it found.
  virtual void step(Turn turn, Executor& executor, std::optional<Work> search_work_left) = 0;

  // An enumeration is left out, because it has no share of the work and runs to its end.
  Work work() const;
  // Starts the sharing of work anew, after the state of some stage was dropped.
  void restart_pace(Work spent);

 protected:
  using Run::Run;

  struct Stages {
    const Stage &bound, &scheme, &search;
  };

  virtual Stages stages() const = 0;
  virtual std::string_view name_of_dispatch() const = 0;
  // The bound's work for each unit of the search's, without an epsilon.
  virtual double usual_bound_ratio() const = 0;
  virtual bool bound_can_gain() const { return settings.bound && !stages().bound.finished(); }
  // The search for outlines belongs to the scheme, but shares the work with the bound as the search does.
  virtual Work outline_work() const { return 0; }
  virtual bool outline_is_due(std::optional<Work> /*work_left*/) const { return false; }
  // A job that derives the tables which the search would otherwise begin with, if there are any.
  virtual std::function<std::any()> preparing_job(Executor& /*executor*/) const { return {}; }

  // Fixes the input of the bound's next round, and returns how many lanes that can use. A run whose bound
  // cannot work ahead returns nothing, and needs neither of the next two.
  virtual std::optional<int> aim_bound(const WorkerContext& /*context*/) { return std::nullopt; }
  // That round as a job which leaves the run untouched, and the turn that takes in its outcome.
  virtual std::function<std::any()> bound_job(Executor& /*executor*/) const { return {}; }
  virtual void take_in_bound(std::any&& /*outcome*/) {}

  // Adds what the stages have to say to a result that is described already.
  void add_notes(RunResult& result) const;

 private:
  bool has_opened() const final { return pace.opening.has_value(); }
  Work work_after_opening() const final { return pace.opening ? work() - *pace.opening : 0; }
  bool is_exhausted() const final { return !settings.improve && !(epsilon() && bound_can_gain()); }
  bool epsilon_is_out_of_reach() const final;
  void forget_trend() final { pace.trend.reset(); }

  std::optional<Turn> opening_turn() const;
  void work_ahead(const TurnTerms& terms);
  Turn next_turn(const TurnTerms& terms) const;
  std::string_view name_of_turn(Turn turn) const;
  Work improving_work() const { return stages().search.work() + outline_work(); }
  bool bound_is_rising_fast() const { return bound_can_gain() && stages().bound.is_gaining_fast(); }
  bool bound_is_due(Work more_search = 0) const;
  bool scheme_is_stale() const;
  std::optional<Work> search_work_left(std::optional<Work> work_left) const;
  Work patience() const;
  void record(Turn turn, Work work_before);
};

// A staged run with its stages and its best solution. `Kind` names their types.
template <class Kind>
class StagedRunOf : public StagedRun {
 public:
  using Proof = decltype(std::declval<typename Kind::Bound>().certificate());

  Kind::Answer best;
  Kind::Bound bound;
  Kind::Scheme scheme;
  Kind::Search search;
  // The bound of a stage whose state had to be dropped. It covered the best solution, and stands until the
  // new stage reaches it.
  double carried_bound = 0;
  Proof carried_certificate;

  double objective() const final { return best.objective; }
  double claimed_bound() const final { return std::max(stage_bound(), carried_bound); }
  bool bound_covers_best() const final { return carried_bound > 0 || stage_covers_best(); }
  Proof certificate() const {
    return carried_bound > stage_bound() ? carried_certificate : bound.certificate();
  }
  double stage_bound() const { return stage_covers_best() ? bound.lower_bound() : 0; }

  Kind::Result result() const {
    typename Kind::Result result;
    describe(result);
    add_notes(result);
    result.solution = best;
    if (result.lower_bound) result.certificate = certificate();
    result.scheme = scheme.summary();
    return result;
  }

 protected:
  using StagedRun::StagedRun;

  virtual bool stage_covers_best() const { return true; }
  Stages stages() const final { return {bound, scheme, search}; }
};

}  // namespace minlat
