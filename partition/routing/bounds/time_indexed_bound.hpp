#pragma once

#include "engine/core/work.hpp"
#include "engine/routing/bounds/time_indexed/ascent.hpp"
#include "partition/routing/bounds/iterative_bound.hpp"

namespace minlat {

// The ascent stays on the rank that made its last iteration, and the root knows only how far it is.
struct TimeIndexedShard {
  Parcel<bounds::time_indexed::Ascent> ascent;
  std::vector<Parcel<bounds::time_indexed::Cut>> cuts{};  // that it has yet to learn
  int level = 0, iterations = 0;

  static TimeIndexedShard of(bounds::time_indexed::Ascent ascent);

  void fields(auto&& field) {
    field("ascent", ascent);
    field("cuts", cuts);
    field("level", level);
    field("iterations", iterations);
  }
};

// This unit makes one iteration of the ascent, or else proves what its best multipliers are worth.
struct TimeIndexedUnit {
  struct Result {
    TimeIndexedShard shard;
    double value = 0;
    Parcel<bounds::time_indexed::Cut> cut;
    bounds::time_indexed::Proven proven;
    Work work = 0;

    void fields(auto&& field) {
      field("shard", shard);
      field("value", value);
      field("cut", cut);
      field("proven", proven);
      field("work", work);
    }
  };

  TimeIndexedShard shard;
  bounds::time_indexed::Scale scale;
  double stretch = 1;
  std::uint64_t seed = 0;
  std::optional<Work> checking_work = std::nullopt;  // if present, the unit proves

  Result run(const WorkerContext& context) const;
  void fields(auto&& field) {
    field("shard", shard);
    field("scale", scale);
    field("stretch", stretch);
    field("seed", seed);
    field("checking_work", checking_work);
  }
};

// This is the state of the lower bound that sees release dates: see docs/release-dates-bound.md.
class TimeIndexedBound final : public IterativeBound {
 public:
  static constexpr BoundMethod method = BoundMethod::time_indexed;
  static constexpr int version = 1;

  static BoundEntry entry(const BoundRound& round);
  // Runs rounds until a lane has had its work, and at least one. The lanes try steps of different lengths,
  // and at most five are used.
  BoundProgress step(const BoundRound& round) override;
  int most_lanes(const Instance& /*instance*/) const override;
  Payload payload() const override { return proven_.proof; }

  void fields(auto&& field) {
    shard_.fields(field);
    field("proven", proven_);
    field("rounds", rounds_);
    field("stalled_levels", stalled_levels_);
    field("level_bound", level_bound_);
    field("finished", finished_);
    field("round_work", round_work_);
    field("lane_work", lane_work_);
    field("work", work_);
  }

 private:
  void run_round(Executor& executor, int lanes, const bounds::time_indexed::Scale& scale, double objective);
  void note_end_of_level(double objective);

  TimeIndexedShard shard_;
  bounds::time_indexed::Proven proven_;
  int rounds_ = 0;
  int stalled_levels_ = 0;  // in a row
  double level_bound_ = 0;  // after the last level
  bool finished_ = false;
  Work round_work_ = 0;
  Work lane_work_ = 0;  // the longest unit of each round, summed: the run has lasted at least that long
  Work work_ = 0;
};

}  // namespace minlat
