#include "partition/routing/bounds/time_indexed_bound.hpp"

#include <array>

#include "partition/routing/bounds/relaxed_context.hpp"

namespace minlat {
namespace {

namespace time_indexed = bounds::time_indexed;

// Each process holds 10 bytes for each pair of stops. Without the triangle inequality the checker also finds
// all shortest paths, which takes about a second at the lower limit.
constexpr Node most_metric_stops = 4000;
constexpr Node most_other_stops = 1200;
// Each kind of crew has routes of its own in every sample.
constexpr std::size_t most_crews = 1000;

// Each lane takes the pending step so many times. Further lengths gain nothing.
constexpr std::array stretches{1.0, 0.5, 2.0, 0.25};
// A long level is also proven on the way.
constexpr int iterations_between_proofs = 6;
// Checking a proof may take this much work, or this share of the run so far.
constexpr Work free_checking_work = 0.5;
constexpr double checking_share = 0.1;

// The bound has stalled when so many levels in a row each close less than this share of the gap. The tick
// halves within that many. The first levels do not count, because they may be too hot to prove
// anything.
constexpr int most_stalled_levels = 5;
constexpr double stalled_share = 0.005;
constexpr int hot_levels = 5;
constexpr int most_levels = 30;

}  // namespace

TimeIndexedShard TimeIndexedShard::of(time_indexed::Ascent ascent) {
  const int level = ascent.level();
  const int iterations = ascent.iterations();
  return {Parcel(std::move(ascent)), {}, level, iterations};
}

TimeIndexedUnit::Result TimeIndexedUnit::run(const WorkerContext& context) const {
  const auto& legs = context.derived<time_indexed::Legs>();
  Result result;
  if (checking_work) {
    result.proven = time_indexed::prove(context.instance(), legs, shard.ascent.open()->candidate(),
                                        *checking_work, context.cancel());
    result.work = result.proven.work;
    return result;
  }
  time_indexed::Ascent ascent = *shard.ascent.open();
  Random random(seed);
  for (const auto& cut : shard.cuts) ascent.learn(*cut.open());
  result.work = ascent.iterate(legs, scale, stretch, random, context.cancel());
  result.value = ascent.last_value();
  result.cut = Parcel(ascent.last_cut());
  result.shard = TimeIndexedShard::of(std::move(ascent));
  return result;
}

BoundEntry TimeIndexedBound::entry(const BoundRound& round) {
  const Instance& instance = round.instance();
  const Node most = traits_of(instance.metric).triangle_inequality ? most_metric_stops : most_other_stops;
  if (!time_indexed::time_indexed_features.cover(instance) || instance.stops() < 2 ||
      instance.nodes() > most + 1 || instance.crews.size() > most_crews || instance.latency_weight == 0 ||
      bounds::total_weight(instance) == 0)
    return {};
  // No other method sees release dates, or any limit but a capacity.
  if (instance.has_release_dates() || !single_depot_features.with({Feature::capacities}).cover(instance))
    return {BoundEntry::Chance::best, time_indexed::Legs::work(instance)};
  if (RelaxedContext::of(round.context).instance().repairmen() == 1) return {};
  return {BoundEntry::Chance::least, time_indexed::Legs::work(instance)};
}

BoundProgress TimeIndexedBound::step(const BoundRound& round) {
  if (finished_) return {proven_.bound};
  const Instance& instance = round.instance();
  const auto& legs = round.context.derived<time_indexed::Legs>();
  const time_indexed::Scale scale(instance, legs, round.best);
  const Work before = work_;
  const Work lane_end = lane_work_ + round.work_per_lane;
  if (rounds_ == 0) work_ = lane_work_ = time_indexed::Legs::work(instance);
  finished_ = !scale.is_usable();
  if (rounds_ == 0 && !finished_) shard_ = TimeIndexedShard::of({legs, scale});
  while (!finished_) {
    run_round(round.executor, round.lanes(), scale, round.best.objective);
    if (lane_work_ >= lane_end) break;
  }
  return {proven_.bound, work_ - before, finished_ ? std::nullopt : std::optional(round_work_)};
}

int TimeIndexedBound::most_lanes(const Instance& /*instance*/) const { return stretches.size() + 1; }

void TimeIndexedBound::run_round(Executor& executor, int lanes, const time_indexed::Scale& scale,
                                 double objective) {
  const bool ends_level = rounds_ > 0 && shard_.iterations == 0;
  const bool proves = shard_.iterations % iterations_between_proofs == 0;
  const int trials = std::clamp<int>(lanes - (proves ? 1 : 0), 1, stretches.size());
  std::vector<TimeIndexedUnit> units;
  units.reserve(trials + 1);
  for (int lane = 0; lane < trials; ++lane)
    units.push_back({shard_, scale, stretches[lane], Random(rounds_, lane).next()});
  if (proves)
    units.push_back({shard_, scale, 1, 0, std::max(free_checking_work, checking_share * lane_work_)});
  std::vector<TimeIndexedUnit::Result> results = executor.run(std::move(units));

  ++rounds_;
  round_work_ = 0;
  for (const auto& result : results) round_work_ += result.work;
  work_ += round_work_;
  lane_work_ +=
      lanes > 1 ? std::ranges::max_element(results, {}, &TimeIndexedUnit::Result::work)->work : round_work_;
  if (proves && results.back().proven.bound > proven_.bound) proven_ = std::move(results.back().proven);
  if (ends_level) note_end_of_level(objective);
  const std::span tried = std::span(results).first(trials);
  auto& best = *std::ranges::max_element(tried, {}, &TimeIndexedUnit::Result::value);
  shard_ = std::move(best.shard);
  for (const auto& other : tried) {
    if (&other != &best) shard_.cuts.push_back(other.cut);
  }
}

void TimeIndexedBound::note_end_of_level(double objective) {
  const double gap = objective * (1 - bounds::optimality_tolerance) - proven_.bound;
  const bool has_stalled = shard_.level > hot_levels && proven_.bound - level_bound_ < stalled_share * gap;
  stalled_levels_ = has_stalled ? stalled_levels_ + 1 : 0;
  level_bound_ = proven_.bound;
  finished_ = gap <= 0 || stalled_levels_ >= most_stalled_levels || shard_.level >= most_levels;
}

}  // namespace minlat
