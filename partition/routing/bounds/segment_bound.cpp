#include "partition/routing/bounds/segment_bound.hpp"

#include <fmt/format.h>

#include "engine/core/bytes.hpp"
#include "engine/routing/bounds/segments/objective.hpp"

namespace minlat {
namespace {

namespace segments = bounds::segments;

// On shorter routes segments are too coarse.
constexpr int least_stops_of_route = 8;
// The rest is for the regions' programs and for the search.
constexpr double share_of_spare_memory = 0.5;

double bytes_for_tables(const Settings& settings) {
  return std::min(settings.bound_memory * mebibyte,
                  share_of_spare_memory * settings.spare_memory.value_or(no_limit));
}

bool is_limited_by_cgroup(const Settings& settings) {
  return bytes_for_tables(settings) < settings.bound_memory * mebibyte;
}

}  // namespace

BoundEntry SegmentBound::entry(const BoundRound& round) {
  using segments::Ascent;
  const Instance& instance = round.instance();
  if (!Ascent::supports(instance) || instance.stops() / instance.repairmen() < least_stops_of_route)
    return {};
  const double least_memory = std::ceil(Ascent::least_memory(instance) / mebibyte);
  if (least_memory * mebibyte <= bytes_for_tables(round.settings))
    return {BoundEntry::Chance::fair, Ascent::run_up_work(instance)};
  if (is_limited_by_cgroup(round.settings))
    return {.note = "The segment relaxation was left out, since the cgroup allows too little memory."};
  return {.note = fmt::format(
              "The segment relaxation was left out. It needs a `bound_memory` of at least {} MiB.",
              least_memory)};
}

BoundProgress SegmentBound::step(const BoundRound& round) {
  const Work before = ascent_.work();
  ascend(round);
  BoundProgress progress{bound_, ascent_.work() - before};
  if (!ascent_.has_stalled()) progress.next_work = ascent_.round_work();
  if (ascent_.was_cramped()) {
    progress.note =
        fmt::format("The segment relaxation made do with fewer cuts, to stay within {}.",
                    is_limited_by_cgroup(round.settings)
                        ? "the memory of the cgroup"
                        : fmt::format("the `bound_memory` of {} MiB", round.settings.bound_memory));
  }
  return progress;
}

int SegmentBound::most_lanes(const Instance& instance) const {
  return segments::Ascent::count_regions(instance, instance.stops());
}

void SegmentBound::ascend(const BoundRound& round) {
  const Instance& instance = round.instance();
  Executor& executor = round.executor;
  if (!ascent_.is_open())
    return ascent_.open(instance, round.best.routes, executor.rounds_in<RelaxedUnit<segments::StartTask>>());
  const double heaviest = ascent_.heaviest();
  const auto* others = segments::has_other_terms(instance, heaviest)
                           ? &round.context.derived<segments::OtherTerms>()
                           : nullptr;
  ascent_.step(instance, segments::Ascent::count_regions(instance, round.lanes()),
               bytes_for_tables(round.settings), executor.rounds_in<RelaxedUnit<segments::DealTask>>(),
               executor.rounds_in<RelaxedUnit<segments::RegionTask>>());
  if (ascent_.waiting() > 0)
    bound_ = segments::objective_bound(instance, others, heaviest, ascent_.waiting());
}

}  // namespace minlat
