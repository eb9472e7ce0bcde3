#include "partition/runtime/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/core/errors.hpp"
#include "engine/core/tolerance.hpp"

namespace minlat {
namespace {

// A run with only a target gives up after this effort if it has found no plan that serves every stop.
constexpr std::int64_t effort_for_a_whole_plan = 50;

// One step of effort buys about a twentieth of a second for every 100 stops, and less per stop on
// instances that are searched region by region.
Work work_per_effort(int size) { return std::min(5e-4 * std::max(size, 100), 1 + 5e-5 * size); }

std::string_view reason_for(Ending ending, const Limits& limits, bool is_bounded) {
  switch (ending) {
    case Ending::interrupted:
      return "a signal stopped it";
    case Ending::optimal:
      return "the result is proven optimal";
    case Ending::proven:
      return "the result is proven to be within epsilon";
    case Ending::target:
      return "the target was reached";
    case Ending::target_out_of_reach:
      return is_bounded ? "the target is below the lower bound" : "no plan was found that serves every stop";
    case Ending::effort:
      return limits.by_default ? "the enumeration is complete" : "the effort was spent";
    case Ending::time:
      return limits.by_default ? "the default time for this size was up (see `time_limit`)"
                               : "the time limit was reached";
    case Ending::faulty_bound:
      return "the lower bound turned out to be wrong";
    case Ending::epsilon_out_of_reach:
      return "`epsilon` is out of reach, as neither the result nor the bound still gains enough";
    case Ending::stages_done:
      break;
  }
  return "no stage had more to do";
}

}  // namespace

Run::Run(const Options& options, int problem_size)
    : settings{options, 1, options.improve, options.bound, options.bound_memory},
      limits(Limits::of(options)),
      size(problem_size) {
  options.validate();
}

bool Run::has_faulty_bound() const { return is_too_high(claimed_bound(), objective()); }

std::optional<double> Run::lower_bound() const {
  if (!settings.bound || has_faulty_bound() || !bound_covers_best()) return std::nullopt;
  return std::min(claimed_bound(), objective());
}

bool Run::is_within(double share) const {
  return lower_bound() && objective() <= (1 + share) * (1 + tolerance()) * claimed_bound();
}

bool Run::effort_is_spent(std::int64_t effort, Work more) const {
  return spent_work() + more >= effort * work_per_effort(size);
}

// Such a run would never end. It gets the least effort, so that its solution is still good.
bool Run::target_is_out_of_reach() const {
  if (!limits.target || limits.seconds || limits.effort || epsilon()) return false;
  return bound_covers_best() ? claimed_bound() > *limits.target && effort_is_spent(1)
                             : effort_is_spent(effort_for_a_whole_plan);
}

// The opening settles a tiny problem within milliseconds of work. A busy machine must not cost it its proof.
bool Run::ignores_clock() const {
  constexpr int tiny_size = 12;
  return limits.by_default && ((size <= tiny_size && !has_opened()) || is_closing_in());
}

std::optional<Ending> Run::reached_ending() const {
  if (has_faulty_bound()) return Ending::faulty_bound;
  if (!has_opened()) return std::nullopt;
  if (is_within(0)) return Ending::optimal;
  if (epsilon_is_proven()) return Ending::proven;
  if (target_is_met()) return Ending::target;
  if (limits.effort && effort_is_spent(*limits.effort)) return Ending::effort;
  if (target_is_out_of_reach()) return Ending::target_out_of_reach;
  if (epsilon_is_out_of_reach()) return Ending::epsilon_out_of_reach;
  if (is_exhausted()) return Ending::stages_done;
  return std::nullopt;
}

// As long as a person waits: under 1 s for 100 stops, 10 s for 1,000 and a minute for 100,000.
double Run::default_seconds() const {
  const double thousands = size / 1000.0;
  return std::max(0.5, 9 * std::min(thousands, std::pow(thousands, 0.38)));
}

void Run::fill_in_limits(double now) {
  if ((limits.any() || epsilon()) && !ignores_clock()) return;
  limits.by_default = true;
  // Nothing may cut an enumeration short, and counted work keeps the search after it repeatable.
  if (settings.exhaustive) {
    limits.effort = 1;
  } else {
    limits.seconds = now + default_seconds();
  }
}

void Run::extend(const Limits& new_limits, std::optional<double> new_epsilon) {
  Limits kept = limits.by_default ? Limits() : limits;
  if (kept.effort && effort_is_spent(*kept.effort)) kept.effort.reset();
  if (target_is_met()) kept.target.reset();
  if (new_epsilon || epsilon_is_proven()) settings.epsilon = new_epsilon;
  limits = {new_limits.seconds, new_limits.effort ? new_limits.effort : kept.effort,
            new_limits.target ? new_limits.target : kept.target};
  if (ending == Ending::epsilon_out_of_reach) forget_trend();
  ending.reset();
}

void Run::describe(RunResult& result) const {
  result.lower_bound = lower_bound();
  result.status = !is_over()            ? Status::interrupted
                  : is_incomplete()     ? Status::incomplete
                  : is_within(0)        ? Status::optimal
                  : epsilon_is_proven() ? Status::proven
                                        : Status::feasible;
  result.ended_because =
      ending ? reason_for(*ending, limits, bound_covers_best()) : "it was saved in mid-run";
  result.was_closing_in = is_closing_in();
  result.settings = settings;
  result.ranks = ranks;
  result.threads = threads;
  result.seconds = seconds;
  result.history = history;
  result.notes = notes;
  if (ending == Ending::epsilon_out_of_reach && claimed_bound() > 0) {
    result.notes.push_back(
        fmt::format("An `epsilon` of {} was not proven, but one of {:.4f} was.{}", epsilon().value_or(0),
                    std::ceil(1e4 * (objective() / claimed_bound() - 1)) / 1e4,
                    limits.seconds || limits.effort
                        ? ""
                        : " With a `time_limit` the run goes on for as long as anything gains."));
  }
  if (!has_faulty_bound()) return;
  result.internal_error = fmt::format(
      "internal error: the lower bound {} is above the objective {} of a valid solution. Please report this "
      "with the input",
      claimed_bound(), objective());
  result.notes.emplace_back("The lower bound was wrong, and is left out. The solution is valid.");
  for (Moment& moment : result.history) moment.lower_bound = 0;
}

}  // namespace minlat
