// The ascent is the root's side of the segment relaxation: it plans rounds, and knows where the shards of the
// tables and of the best proof are. Regions price the multipliers that they are given, so a round proves what
// the one before found.
#pragma once

#include "engine/core/batch.hpp"
#include "engine/routing/bounds/segments/region_task.hpp"
#include "engine/routing/bounds/segments/start.hpp"

namespace minlat::bounds::segments {

// Regions below the least size are mostly border. Larger ones find larger cuts, but make rounds long.
struct RegionSizes {
  int least = 100;
  int greatest = 8000;
  // For each region of the round. Else the root would hand them out more slowly than they are done.
  double least_per_region = 5;
};

class Ascent {
 public:
  // Whether the relaxation holds for the instance, and its numbers are of a size that it can work with.
  static bool supports(const Instance& instance);
  // The bytes that all ranks together need for a program without cuts.
  static double least_memory(const Instance& instance);
  // About the work of the first few rounds, which prove less than the direct methods do.
  static Work run_up_work(const Instance& instance);

  bool is_open() const { return !grid_.knots.empty(); }
  // Makes the first tables from complete routes.
  void open(const Instance& instance, const Routes& routes, const RunBatch<StartTask>& start);

  // The regions of a round for `lanes` workers.
  static int count_regions(const Instance& instance, int lanes, RegionSizes sizes = {});
  // One round. All ranks together are to stay within `memory` bytes.
  void step(const Instance& instance, int regions, double memory, const RunBatch<DealTask>& deal,
            const RunBatch<RegionTask>& improve);

  // No routes have less waiting, by the capped weights. The checker gets at least this from the proof.
  double waiting() const { return waiting_; }
  double heaviest() const { return grid_.heaviest; }
  // This fetches its parts.
  Proof proof() const;
  std::size_t proof_bytes() const { return proof_bytes_; }
  Work work() const { return work_; }
  Work round_work() const { return round_work_; }
  // Whether the last half of the rounds gained next to nothing.
  bool has_stalled() const;
  // Whether some region has had to do without cuts for lack of memory.
  bool was_cramped() const { return cramped_; }

  void fields(auto&& field) {
    field("grid", grid_);
    field("totals", totals_);
    field("shards", shards_);
    field("surplus", surplus_);
    field("peaks", peaks_);
    field("regions_played", regions_played_);
    field("proof", proof_);
    field("proof_parts", proof_parts_);
    field("proof_bytes", proof_bytes_);
    field("waiting", waiting_);
    field("rounds", rounds_);
    field("last_gain", last_gain_);
    field("waiting_at_gain", waiting_at_gain_);
    field("cramped", cramped_);
    field("round_work", round_work_);
    field("work", work_);
  }

 private:
  std::vector<RegionTask> plan(const Instance& instance, int regions, double memory,
                               const RunBatch<DealTask>& deal) const;
  void keep_proof(const Instance& instance, const std::vector<RegionTask::Result>& results);
  void keep_shards(const Instance& instance, const std::vector<RegionTask::Result>& results);

  Grid grid_;
  Totals totals_;
  std::vector<Parcel<Shard>> shards_;
  // What their makers have said about them. A single shard can do without.
  std::vector<double> surplus_;
  std::vector<std::int32_t> peaks_;
  std::int64_t regions_played_ = 0;
  Proof proof_;  // with its multipliers, unless they are in parts
  std::vector<Parcel<ProofPart>> proof_parts_;
  std::size_t proof_bytes_ = 0;
  double waiting_ = 0;
  int rounds_ = 0;
  int last_gain_ = 0;  // the round
  double waiting_at_gain_ = 0;
  bool cramped_ = false;
  Work round_work_ = 0;
  Work work_ = 0;
};

}  // namespace minlat::bounds::segments
