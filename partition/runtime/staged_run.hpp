#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "partition/runtime/run.hpp"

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

  void fields(auto&& field) {
    field("opening", opening);
    field("scheme_pass", scheme_pass);
    field("search_at_scheme", search_at_scheme);
    field("search_at_gain", search_at_gain);
    field("objective_at_gain", objective_at_gain);
    field("trend", trend);
    field("bound_credit", bound_credit);
  }
};

// A run in which a bound, the paper's scheme and a search take turns, as they do for routes and for jobs.
// It opens with a construction, a first bound and the scheme. `Kind` names the types of the stages.
template <class Kind>
class StagedRun : public Run {
 public:
  using Proof = decltype(std::declval<typename Kind::Bound>().certificate());

  Kind::Answer best;
  Kind::Bound bound;
  Kind::Scheme scheme;
  Kind::Search search;
  bool dispatched = false;  // whether greedy dispatch, or the decomposition of jobs, has had its one turn
  bool bounded = false;     // whether the bound has had its first turn
  Pace pace;
  // The bound of a stage whose state had to be dropped. It stands until the new stage reaches it.
  double carried_bound = 0;
  Proof carried_certificate;

  double objective() const final { return best.objective; }
  double claimed_bound() const final {
    return bound_covers_best() ? std::max(bound.lower_bound(), carried_bound) : 0;
  }
  bool is_incomplete() const final {
    if constexpr (requires { best.shortfall; }) return best.shortfall.has_value();
    return false;
  }
  bool bound_covers_best() const final {
    if constexpr (requires { bound.covers(best); }) return bound.covers(best);
    return true;
  }
  std::size_t proof_bytes() const final {
    if constexpr (requires { bound.proof_bytes(); }) return bound.proof_bytes();
    return 0;
  }
  Proof certificate() const {
    return carried_bound > bound.lower_bound() ? carried_certificate : bound.certificate();
  }
  // An enumeration is left out, because it has no share of the work and runs to its end.
  Work work() const { return bound.work() + search.work() + (settings.exhaustive ? 0 : scheme.work()); }

  // Takes in a solution from anywhere but the search.
  void offer(const Kind::Answer& solution) {
    best.keep_better(solution);
    if constexpr (requires { search.offer(solution); }) search.offer(solution);
  }

  // Whose turn it is. That depends on neither the clock nor the limits.
  Turn next_turn() const {
    if (const std::optional<Turn> turn = opening_turn()) return *turn;
    if (!settings.improve || bound_is_due()) return Turn::bound;
    return scheme_is_stale() ? Turn::scheme : Turn::search;
  }

  PlayedTurn play_turn(Executor& executor, std::optional<Work> work_left) final {
    Turn turn = next_turn();
    if (turn == Turn::bound && bound_would_be_cut_short(work_left)) turn = Turn::search;
    if (turn == Turn::search && outline_is_due(search_work_left(work_left))) turn = Turn::outline;
    const bool is_opening = !has_opened();
    const Work work_before = work();
    const Work improving_before = improving_work();
    step(turn, executor, search_work_left(work_left));
    if (bound_is_rising_fast())
      pace.bound_credit +=
          (gaining_bound_ratio - Kind::usual_bound_ratio) * (improving_work() - improving_before);
    record(turn, work_before);
    PlayedTurn played{Kind::turn_names.at(static_cast<std::size_t>(turn)),
                      is_opening && (turn != Turn::scheme || scheme.finished()),
                      improving_work() - improving_before};
    if (turn == Turn::bound && bound.finished() && epsilon() && !epsilon_is_proven() && !has_faulty_bound()) {
      played.note = "The bound can rise no further, so only a better answer can prove `epsilon`.";
    }
    return played;
  }

  // Starts the sharing of work anew, after the state of some stage was dropped.
  void restart_pace(Work spent) {
    carried_work = spent;
    pace = {has_opened() ? std::optional(work()) : std::nullopt, 0, 0, improving_work(), best.objective};
  }

  Kind::Result result() const {
    typename Kind::Result result;
    describe(result);
    result.solution = best;
    if (result.lower_bound) result.certificate = certificate();
    result.scheme = scheme.summary();
    result.notes.insert(result.notes.begin(), scheme.notes().begin(), scheme.notes().end());
    if constexpr (requires { bound.notes(); })
      result.notes.insert(result.notes.end(), bound.notes().begin(), bound.notes().end());
    if ((ending == Ending::time || ending == Ending::effort) && bound_can_gain() && !is_within(wide_gap) &&
        !settings.exhaustive && !has_faulty_bound()) {
      result.notes.emplace_back(
          epsilon() ? "The bound had not finished. More time or more cores would narrow the gap."
                    : "The bound had not finished. To narrow the gap, give a longer `time_limit`, and "
                      "an `epsilon`, which spends most of the time on the bound.");
    }
    if (settings.exhaustive && !scheme.finished()) {
      result.notes.emplace_back("The enumeration is not complete, so there is no guarantee.");
    }
    return result;
  }

 protected:
  using Run::Run;

  // Runs one round of a stage, and passes on what it found.
  virtual void step(Turn turn, Executor& executor, std::optional<Work> search_work_left) = 0;

 private:
  // These are the bound's work for each unit of the search's, when an epsilon is to be proven: as much
  // while the search gains, and nearly all that follows its last gain.
  static constexpr double gaining_bound_ratio = 1;
  static constexpr double stalled_bound_ratio = 8;
  // A smaller share of the objective does next to nothing for the proven ratio.
  static constexpr double least_gain = 1e-3;
  // An epsilon is out of reach if this many more doublings of the work, each as good as the last, would not
  // prove it. That is not judged before the work of a few default runs is done.
  static constexpr double doublings_ahead = 6;
  static constexpr double default_runs_of_patience = 3;
  static constexpr Work least_patience = 20;
  static constexpr double least_fall = 1e-5;
  // A wider gap than this gets advice on how to narrow it.
  static constexpr double wide_gap = 0.05;
  // New tables are worth making once the pool has changed a good deal, and if they come cheap.
  static constexpr double search_growth_between_passes = 4;
  static constexpr double scheme_share = 0.005;

  bool has_opened() const final { return pace.opening.has_value(); }
  Work work_after_opening() const final { return pace.opening ? work() - *pace.opening : 0; }
  bool is_exhausted() const final { return !settings.improve && !(epsilon() && bound_can_gain()); }

  std::optional<Turn> opening_turn() const {
    if (!dispatched) return Turn::dispatch;
    if (settings.bound && !bounded) return Turn::bound;
    if (settings.scheme && !scheme.finished()) return Turn::scheme;
    return std::nullopt;
  }

  bool bound_can_gain() const {
    if constexpr (requires { bound.is_waiting(best); }) {
      if (bound.is_waiting(best)) return false;
    }
    return settings.bound && !bound.finished();
  }

  bool bound_is_rising_fast() const {
    if constexpr (requires { bound.is_rising_fast(); }) return bound_can_gain() && bound.is_rising_fast();
    return false;
  }

  // Under a limit the run goes on while anything gains. Without one it must also be likely to get there.
  bool epsilon_is_out_of_reach() const final {
    if (epsilon() && claimed_bound() <= 0) return !limits.seconds && !limits.effort && work() >= patience();
    if (!epsilon() || !pace.trend || !pace.trend->fall || pace.trend->work < patience()) return false;
    const double fall = pace.trend->fall.value_or(0);
    if (limits.seconds || limits.effort) return !bound_can_gain() && fall < least_fall;
    return doublings_ahead * fall < pace.trend->ratio - 1 - epsilon().value_or(0);
  }
  void forget_trend() final { pace.trend.reset(); }
  Work patience() const { return std::max(least_patience, default_runs_of_patience * default_seconds()); }

  void record_trend() {
    if (claimed_bound() <= 0 || (pace.trend && work() < 2 * pace.trend->work)) return;
    const double ratio = best.objective / claimed_bound();
    pace.trend = {work(), ratio, pace.trend ? std::optional(pace.trend->ratio - ratio) : std::nullopt};
  }

  // The search for outlines belongs to the scheme, but shares the work with the bound as the search does.
  Work improving_work() const {
    if constexpr (requires { scheme.outline_work(); }) return search.work() + scheme.outline_work();
    return search.work();
  }

  Work bound_budget() const {
    if (!epsilon()) return Kind::usual_bound_ratio * improving_work() + pace.bound_credit;
    const Work stalled = improving_work() - pace.search_at_gain;
    return gaining_bound_ratio * pace.search_at_gain + stalled_bound_ratio * stalled;
  }

  Work next_bound_work() const {
    if constexpr (requires { bound.next_work(); }) return bound.next_work();
    return 0;
  }

  // A long round waits until the budget covers half of it.
  bool bound_is_due() const {
    return bound_can_gain() && bound.work() + next_bound_work() / 2 < bound_budget();
  }

  // The clock would drop such a round, while the search can still use the time.
  bool bound_would_be_cut_short(std::optional<Work> work_left) const {
    return has_opened() && settings.improve && work_left && next_bound_work() > *work_left;
  }

  bool scheme_is_stale() const {
    return settings.scheme && !settings.exhaustive &&
           search.work() > search_growth_between_passes * pace.search_at_scheme &&
           pace.scheme_pass <= scheme_share * work();
  }

  bool outline_is_due(std::optional<Work> work_left) const {
    if constexpr (requires { scheme.outline_is_due({}); })
      return scheme.outline_is_due({search.work(), work_left});
    return false;
  }

  // The search plans by the clock only if nothing else can end the run.
  std::optional<Work> search_work_left(std::optional<Work> work_left) const {
    if (!work_left || !clock_alone_ends_it()) return std::nullopt;
    if (bound_is_rising_fast()) return *work_left / (1 + gaining_bound_ratio);
    return *work_left / (bound_can_gain() ? 1 + Kind::usual_bound_ratio : 1);
  }

  void record(Turn turn, Work work_before) {
    dispatched |= turn == Turn::dispatch;
    bounded |= turn == Turn::bound;
    if (turn == Turn::scheme) {
      pace.scheme_pass = work() - work_before;
      pace.search_at_scheme = search.work();
    }
    if (!pace.opening || best.objective < (1 - least_gain) * pace.objective_at_gain) {
      pace.search_at_gain = improving_work();
      pace.objective_at_gain = best.objective;
    }
    if (!pace.opening && !opening_turn()) pace.opening = work();
    record_trend();
  }
};

}  // namespace minlat
