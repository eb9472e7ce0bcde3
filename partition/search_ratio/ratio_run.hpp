#pragma once

#include "engine/search_ratio/column_generation.hpp"
#include "partition/runtime/run.hpp"

namespace minlat {

// Searches for the best reply to one hiding.
struct ReplyUnit {
  using Result = search_ratio::Reply;

  search_ratio::ReplyTask task;

  Result run(const WorkerContext& context) const;
  void fields(auto&& field) { field("task", task); }
};

// Proves a lower bound on every reply to one hiding, by running a whole bound stage on its own thread.
struct ReplyBoundUnit {
  using Result = search_ratio::BoundedReply;

  search_ratio::BoundTask task;

  Result run(const WorkerContext& context) const;
  void fields(auto&& field) { field("task", task); }
};

// A run for the search ratio. Each turn is a round of pricing or a round of bounding.
class RatioRun final : public Run {
 public:
  search_ratio::ColumnGeneration game;

  RatioRun() = default;
  // Throws InputError or UsageError unless both are valid.
  RatioRun(const Instance& instance, const Options& options);

  std::string_view begin(const WorkerContext& context) override;
  PlayedTurn play_turn(const TurnTerms& terms) override;
  double objective() const override { return game.strategy().ratio; }
  double claimed_bound() const override { return game.lower_bound(); }
  SearchRatioResult result() const;

 private:
  bool has_opened() const override { return game.has_bounded() || is_within(epsilon().value_or(0)); }
  Work work_after_opening() const override { return game.work(); }
  bool is_exhausted() const override { return game.has_stalled(); }
  double default_seconds() const override;
  double tolerance() const override { return search_ratio::ratio_tolerance; }
};

}  // namespace minlat
