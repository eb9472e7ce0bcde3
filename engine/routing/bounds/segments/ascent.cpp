#include "engine/routing/bounds/segments/ascent.hpp"

#include <cmath>

#include "engine/core/random.hpp"
#include "engine/routing/bounds/precision.hpp"

namespace minlat::bounds::segments {
namespace {

// A round holds the old shards, their deliveries, the new shards and two proofs.
constexpr double table_copies = 4;
constexpr double bytes_per_stop_without_cuts = 200;
constexpr Work opening_work_per_stop = 4e-6;
constexpr Work run_up_work_per_stop = 1e-4;
constexpr std::int64_t cut_ids_per_region = 1 << 28;
constexpr double most_iterations = 400;
// So many iterations on one stop take a few times as long as the root does for a region.
constexpr double stop_iterations_per_region = 4000;

// The ascent has stalled if it gains less than this share while the number of its rounds doubles.
constexpr double least_gain = 1e-4;
constexpr int least_rounds = 24;

Work opening_work(const Instance& instance) {
  const double scanning = traits_of(instance.metric).geometric ? 0 : 1e-8 * instance.nodes();
  return (opening_work_per_stop + scanning) * instance.nodes();
}

// Early rounds are short and take only the most violated cuts, since their flows are far from final.
int iterations_in(int round, const Instance& instance, int regions) {
  const double to_outlast_root =
      stop_iterations_per_region * (regions - lanes_of_a_laptop) * regions / instance.nodes();
  const int usual = std::max(2 * round, std::min(30 + 6 * round, 120));
  return static_cast<int>(std::min(most_iterations, std::max<double>(usual, to_outlast_root)));
}
float least_violation_in(int round) { return std::max(0.05F, 5 / static_cast<float>(10 + round)); }

// Several times what the checker takes off for rounding errors, which leaves room for the solver's own.
double error_share(const Instance& instance, const Grid& grid, std::size_t cuts) {
  double narrowest = grid.knots.back();
  for (int h = 0; h < segment_count; ++h) narrowest = std::min(narrowest, grid.width(h));
  const double terms = instance.nodes() * (1 + grid.heaviest / narrowest) + static_cast<double>(cuts) +
                       256 * grid.knots.back() / narrowest;
  return 4 * terms * machine_epsilon;
}

}  // namespace

bool Ascent::supports(const Instance& instance) {
  const double weight = total_weight(instance);
  return supported_features.cover(instance) && instance.stops() > 0 && instance.latency_weight > 0 &&
         weight > 1e-60 && weight < 1e60;
}

double Ascent::least_memory(const Instance& instance) {
  return table_copies * bytes_per_stop_without_cuts * instance.nodes();
}

Work Ascent::run_up_work(const Instance& instance) {
  return opening_work(instance) + run_up_work_per_stop * instance.nodes();
}

void Ascent::open(const Instance& instance, const Routes& routes, const RunBatch<StartTask>& start) {
  StartTask::Result first = std::move(start({{routes}}).front());
  grid_ = std::move(first.grid);
  totals_ = std::move(first.totals);
  shards_ = {first.shard};
  surplus_ = std::move(first.surplus);
  work_ = round_work_ = opening_work(instance);
}

int Ascent::count_regions(const Instance& instance, int lanes, RegionSizes sizes) {
  const std::int64_t waves = instance.stops() / (std::int64_t{lanes} * sizes.greatest) + 1;
  const double large_enough =
      std::min(1.0 * instance.nodes() / sizes.least, std::sqrt(instance.nodes() / sizes.least_per_region));
  const auto most = std::clamp(static_cast<int>(large_enough), 1, BallTree::count_blocks(instance));
  return static_cast<int>(std::min<std::int64_t>(waves * lanes, most));
}

void Ascent::step(const Instance& instance, int regions, double memory, const RunBatch<DealTask>& deal,
                  const RunBatch<RegionTask>& improve) {
  const std::vector<RegionTask::Result> results = improve(plan(instance, regions, memory, deal));
  keep_proof(instance, results);
  keep_shards(instance, results);
  round_work_ = 0;
  for (const RegionTask::Result& result : results) {
    round_work_ += result.work;
    cramped_ = cramped_ || result.cramped;
  }
  ++rounds_;
  regions_played_ += regions;
  work_ += round_work_;
  if (waiting_ > (1 + least_gain) * waiting_at_gain_) {
    last_gain_ = rounds_;
    waiting_at_gain_ = waiting_;
  }
  // Only the proof is of use from here on.
  if (has_stalled()) shards_.clear();
}

std::vector<RegionTask> Ascent::plan(const Instance& instance, int regions, double memory,
                                     const RunBatch<DealTask>& deal) const {
  Random random(rounds_);
  const std::uint64_t borders = random.next();
  std::vector<DealTask> deals;
  deals.reserve(shards_.size());
  for (const Parcel<Shard>& shard : shards_) deals.push_back({shard, grid_, peaks_, regions, borders});
  std::vector<DealTask::Consignment> consignments;
  for (const DealTask::Result& dealt : deal(std::move(deals))) append(consignments, dealt.consignments);
  // A task is at home where its first parcel is.
  std::ranges::stable_sort(consignments, std::greater(), &DealTask::Consignment::moving_blocks);
  const double cut_bytes = (memory - least_memory(instance)) / table_copies / regions;
  std::vector tasks(regions, RegionTask{{{},
                                         grid_,
                                         totals_,
                                         surplus_,
                                         iterations_in(rounds_, instance, regions),
                                         least_violation_in(rounds_),
                                         cut_bytes}});
  for (std::int64_t number = regions_played_; RegionTask & task : tasks) {
    task.first_cut_id = ++number * cut_ids_per_region;
    task.seed = random.next();
  }
  for (const DealTask::Consignment& each : consignments)
    tasks[each.region].deliveries.push_back(each.delivery);
  return tasks;
}

void Ascent::keep_proof(const Instance& instance, const std::vector<RegionTask::Result>& results) {
  double value = 0;
  double magnitude = 0;
  ProofSize size;
  for (const RegionTask::Result& result : results) {
    value += result.value;
    magnitude += result.magnitude;
    size.add(result.proof_size);
  }
  const double waiting = (value - magnitude * error_share(instance, grid_, size.most_cuts)) / instance.speed;
  std::optional<Proof> head = head_of_proof(grid_, totals_, size);
  if (!head || !(waiting > waiting_ && waiting < infinity)) return;
  waiting_ = waiting;
  proof_ = std::move(*head);
  proof_parts_.clear();
  for (const RegionTask::Result& result : results) proof_parts_.push_back(result.proof);
  proof_bytes_ = size.least_bytes;
}

// The new prices are the mean of those that the regions arrived at.
void Ascent::keep_shards(const Instance& instance, const std::vector<RegionTask::Result>& results) {
  shards_.clear();
  totals_.prices.assign(segment_count + 1, 0);
  surplus_.assign(segment_count + 1, 0);
  peaks_.assign(count_tiles(instance), std::numeric_limits<std::int32_t>::min());
  for (const RegionTask::Result& result : results) {
    shards_.push_back(result.shard);
    if (!result.totals.starts.empty()) totals_.starts = result.totals.starts;
    for (int knot = 0; knot <= segment_count; ++knot) {
      totals_.prices[knot] += result.weight_share * result.totals.prices[knot];
      surplus_[knot] += result.surplus[knot];
    }
    for (const auto [tile, potential] : result.peaks) peaks_[tile] = std::max(peaks_[tile], potential);
  }
}

Proof Ascent::proof() const {
  Proof proof = proof_;
  if (!proof_parts_.empty()) proof.multipliers = join(proof_parts_);
  return proof;
}

bool Ascent::has_stalled() const { return rounds_ >= std::max(least_rounds, 2 * last_gain_); }

}  // namespace minlat::bounds::segments
