#include "partition/runtime/staged_run.hpp"

#include <algorithm>
#include <array>

namespace minlat {
namespace {

// These are the bound's work for each unit of the search's: while the bound rises fast, and when an epsilon
// is to be proven, while the search gains and after its last gain.
constexpr double rising_bound_ratio = 1;
constexpr double gaining_bound_ratio = 2;
constexpr double stalled_bound_ratio = 8;
// A smaller share of the objective does next to nothing for the proven ratio.
constexpr double least_gain = 1e-3;
// An epsilon is out of reach if this many more doublings of the work, each as good as the last, would not
// prove it. That is not judged before the work of a few default runs is done.
constexpr double doublings_ahead = 6;
constexpr double default_runs_of_patience = 3;
constexpr Work least_patience = 20;
constexpr double least_fall = 1e-5;
// A wider gap than this gets advice on how to narrow it.
constexpr double wide_gap = 0.05;
// New tables are worth making once the pool has changed a good deal, and if they come cheap.
constexpr double search_growth_between_passes = 4;
constexpr double scheme_share = 0.005;
// On a few workers, a shorter round of the bound gains more from the latest solution than from a search
// beside it.
constexpr Work least_work_ahead = 0.05;
// No unit of a bound takes more.
constexpr double ample_memory_per_worker = 5e8;

}  // namespace

Work StagedRun::work() const {
  const auto [bound, scheme, search] = stages();
  return bound.work() + search.work() + (settings.exhaustive ? 0 : scheme.work());
}

PlayedTurn StagedRun::play_turn(const TurnTerms& terms) {
  work_ahead(terms);
  const Turn turn = next_turn(terms);
  const bool is_opening = !has_opened();
  const Work work_before = work();
  const Work improving_before = improving_work();
  // Few workers can build first solutions.
  const bool has_idle_workers =
      turn == Turn::dispatch && terms.side_job != nullptr && terms.side_job->can_begin();
  const auto preparing = has_idle_workers ? preparing_job(terms.executor) : nullptr;
  if (turn == Turn::bound && terms.side_job != nullptr && terms.side_job->has_begun()) {
    take_in_bound(terms.side_job->finish());
  } else {
    if (preparing) terms.side_job->begin(preparing);
    step(turn, terms.executor, search_work_left(terms.work_left));
    if (preparing) terms.side_job->finish();
  }
  const Work improving = improving_work() - improving_before;
  if (bound_is_rising_fast()) pace.bound_credit += (rising_bound_ratio - usual_bound_ratio()) * improving;
  record(turn, work_before);
  PlayedTurn played{name_of_turn(turn), is_opening && (turn != Turn::scheme || stages().scheme.finished()),
                    is_opening ? 0 : work() - work_before};
  if (turn == Turn::bound && stages().bound.finished() && epsilon() && !epsilon_is_proven() &&
      !has_faulty_bound())
    played.note = "The bound can rise no further, so only a better answer can prove `epsilon`.";
  return played;
}

std::optional<Turn> StagedRun::opening_turn() const {
  if (!dispatched) return Turn::dispatch;
  if (settings.bound && !bounded) return Turn::bound;
  if (settings.scheme && !stages().scheme.finished()) return Turn::scheme;
  return std::nullopt;
}

// With half of the workers, a round of the bound takes as long as that much work of the search.
void StagedRun::work_ahead(const TurnTerms& terms) {
  if (!has_opened() || opening_turn() || !settings.improve) return;
  const Work round = stages().bound.next_work();
  const bool pays = round >= least_work_ahead || lanes_of(settings.width) > lanes_of_a_laptop;
  if (!pace.search_beside_bound && pays && bound_is_due(round)) {
    if (const std::optional<int> lanes = aim_bound(terms.executor.context())) {
      // The search takes the lanes that the round cannot use.
      const double spare = 1.0 * lanes_of(settings.width) / std::max(*lanes, lanes_of_a_laptop) - 1;
      pace.search_beside_bound = improving_work() + std::max(0.0, spare) * round;
    }
  }
  // Where memory may run out, the bound must be the one that does.
  const bool has_room =
      !settings.spare_memory || *settings.spare_memory > ample_memory_per_worker * terms.executor.count();
  if (pace.search_beside_bound && has_room && terms.side_job != nullptr && terms.side_job->can_begin() &&
      effort_allows(round) && (!terms.work_left || 2 * round <= *terms.work_left))
    terms.side_job->begin(bound_job(terms.executor));
}

Turn StagedRun::next_turn(const TurnTerms& terms) const {
  if (const std::optional<Turn> turn = opening_turn()) return *turn;
  const std::optional<Work> work_left = terms.work_left;
  // The clock may end the run at any moment, and what has been proven by then should count.
  if (!settings.improve || (work_left && terms.side_job != nullptr && terms.side_job->is_done()))
    return Turn::bound;
  if (bound_is_due() && improving_work() >= pace.search_beside_bound.value_or(0)) {
    // The clock would drop a longer round, while the search can still use the time.
    if (!has_opened() || !work_left || stages().bound.next_work() <= *work_left) return Turn::bound;
  } else if (scheme_is_stale()) {
    return Turn::scheme;
  }
  return outline_is_due(search_work_left(work_left)) ? Turn::outline : Turn::search;
}

std::string_view StagedRun::name_of_turn(Turn turn) const {
  return std::to_array<std::string_view>({name_of_dispatch(), "bound", "scheme", "search", "outline"})
      .at(static_cast<std::size_t>(turn));
}

// A long round waits until the budget covers half of it.
bool StagedRun::bound_is_due(Work more_search) const {
  const Work stalled = improving_work() + more_search - pace.search_at_gain;
  const double ratio = bound_is_rising_fast() ? rising_bound_ratio : usual_bound_ratio();
  const Work budget = epsilon()
                          ? gaining_bound_ratio * pace.search_at_gain + stalled_bound_ratio * stalled
                          : usual_bound_ratio() * improving_work() + pace.bound_credit + ratio * more_search;
  return bound_can_gain() && stages().bound.work() + stages().bound.next_work() / 2 < budget;
}

bool StagedRun::scheme_is_stale() const {
  return settings.scheme && !settings.exhaustive &&
         stages().search.work() > search_growth_between_passes * pace.search_at_scheme &&
         pace.scheme_pass <= scheme_share * work();
}

// The search plans by the clock only if nothing else can end the run.
std::optional<Work> StagedRun::search_work_left(std::optional<Work> work_left) const {
  if (!work_left || !clock_alone_ends_it()) return std::nullopt;
  if (bound_is_rising_fast()) return *work_left / (1 + rising_bound_ratio);
  return *work_left / (bound_can_gain() ? 1 + usual_bound_ratio() : 1);
}

void StagedRun::record(Turn turn, Work work_before) {
  dispatched |= turn == Turn::dispatch;
  bounded |= turn == Turn::bound;
  if (turn == Turn::bound) pace.search_beside_bound.reset();
  if (turn == Turn::scheme) {
    pace.scheme_pass = work() - work_before;
    pace.search_at_scheme = stages().search.work();
  }
  if (!pace.opening || objective() < (1 - least_gain) * pace.objective_at_gain) {
    pace.search_at_gain = improving_work();
    pace.objective_at_gain = objective();
  }
  if (!pace.opening && !opening_turn()) pace.opening = work();
  if (claimed_bound() <= 0 || (pace.trend && work() < 2 * pace.trend->work)) return;
  const double ratio = objective() / claimed_bound();
  pace.trend = {work(), ratio, pace.trend ? std::optional(pace.trend->ratio - ratio) : std::nullopt};
}

void StagedRun::restart_pace(Work spent) {
  carried_work = spent;
  pace = {has_opened() ? std::optional(work()) : std::nullopt, 0, 0, improving_work(), objective()};
}

Work StagedRun::patience() const {
  return std::max(least_patience, default_runs_of_patience * default_seconds());
}

// Under a limit the run goes on while anything gains. Without one it must also be likely to get there.
bool StagedRun::epsilon_is_out_of_reach() const {
  if (epsilon() && claimed_bound() <= 0) return !limits.seconds && !limits.effort && work() >= patience();
  if (!epsilon() || !pace.trend || !pace.trend->fall || pace.trend->work < patience()) return false;
  const double fall = pace.trend->fall.value_or(0);
  if (limits.seconds || limits.effort) return !bound_can_gain() && fall < least_fall;
  return doublings_ahead * fall < pace.trend->ratio - 1 - epsilon().value_or(0);
}

void StagedRun::add_notes(RunResult& result) const {
  const auto [bound, scheme, search] = stages();
  result.notes.insert(result.notes.begin(), scheme.notes().begin(), scheme.notes().end());
  result.notes.insert(result.notes.end(), bound.notes().begin(), bound.notes().end());
  if (ending == Ending::time && is_closing_in())
    result.notes.emplace_back(
        "The search was still fitting stops in. A longer `time_limit` may serve them all.");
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
}

}  // namespace minlat
