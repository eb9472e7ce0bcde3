#pragma once

#include "engine/core/batch.hpp"
#include "engine/core/random.hpp"
#include "engine/routing/search/crews/fitting_task.hpp"
#include "engine/routing/search/search_round.hpp"

namespace minlat::crews {

// This runs the attempts to fit all stops in, and judges by the count of missing stops whether more are worth
// making.
class Fitting {
 public:
  Fitting() = default;
  explicit Fitting(const Instance& instance) : stops_(instance.stops()) {}

  // Call this before each round of any kind, with the best plan and its missing stops.
  void take_in(const Solution& best, int missing);
  void count_other(Work work) { other_work_ += work; }

  bool is_closing_in() const;
  // The share of the work that it should get at present, and whether that makes the next round its own.
  double share() const;
  bool is_due() const;
  Work step(const SearchRound& round, const RunBatch<FittingTask>& run, Random& random, Solution& best);

  void fields(auto&& field) {
    field("stops", stops_);
    field("attempts", attempts_);
    field("missing", missing_);
    field("missing_at_gain", missing_at_gain_);
    field("work", work_);
    field("other_work", other_work_);
    field("work_at_gain", work_at_gain_);
  }

 private:
  bool is_near() const;
  Work head_start() const;
  void count(int missing);

  int stops_ = 0;
  std::vector<Attempt> attempts_;
  int missing_ = std::numeric_limits<int>::max();  // the fewest so far
  int missing_at_gain_ = missing_;
  Work work_ = 0, other_work_ = 0;
  Work work_at_gain_ = 0;  // of both kinds
};

}  // namespace minlat::crews
