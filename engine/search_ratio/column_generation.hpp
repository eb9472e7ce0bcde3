#pragma once

#include <optional>

#include "engine/core/random.hpp"
#include "engine/search_ratio/master.hpp"
#include "engine/search_ratio/reply.hpp"

namespace minlat::search_ratio {

// Clp's solutions are no more exact than this.
inline constexpr double ratio_tolerance = 1e-7;

// A round of pricing has a task for each of some hidings.
struct Pricing {
  std::vector<Hiding> hidings;
  std::vector<ReplyTask> tasks;
};

// Solves the game by column generation with dual smoothing. A round is planned as tasks that can run side by
// side, and their results are then merged. If a merge throws Cancelled, the strategy and the bound still
// hold.
class ColumnGeneration {
 public:
  static constexpr int version = 1;

  // Makes a first strategy of one route.
  void start(const Instance& instance, std::uint64_t seed);
  // Goes on from a saved strategy and bound, which are not among the fields. Call it after those were read,
  // or after start() if they were dropped.
  void resume(const Instance& instance, Strategy strategy, double lower_bound);

  // Whether the next round should bound, and not price.
  bool bound_is_due(std::optional<double> epsilon) const;

  Pricing plan_pricing(const Instance& instance, int tasks);
  void merge_pricing(const Instance& instance, std::vector<Hiding> hidings, std::vector<Reply> replies,
                     const Cancel& cancel);

  std::vector<BoundTask> plan_bounds(const Instance& instance, int tasks, std::optional<double> epsilon,
                                     std::optional<Work> work_left);
  void merge_bounds(const Instance& instance, const std::vector<BoundTask>& tasks,
                    std::vector<BoundedReply> replies, const Cancel& cancel);

  const Strategy& strategy() const { return strategy_; }
  double lower_bound() const { return lower_bound_; }
  bool has_bounded() const { return bound_work_ > 0; }
  // Whether neither the strategy nor the bound can gain any more by these methods.
  bool has_stalled() const { return fruitless_bounds_ >= most_fruitless_bounds; }
  Work work() const { return pricing_work_ + bound_work_; }

  void fields(auto&& field) {
    random_.fields(field);
    field("master", master_);
    field("centre", centre_);
    field("stalls", stalls_);
    field("fruitless_bounds", fruitless_bounds_);
    field("pricing_work", pricing_work_);
    field("bound_work", bound_work_);
  }

 private:
  static constexpr int most_fruitless_bounds = 3;

  const Hiding& master_hiding() const { return master_.hiding().empty() ? centre_ : master_.hiding(); }
  // The expected ratio of the best known reply.
  double value_of(const Hiding& hiding) const;
  std::vector<double> weights_to_bound(const Instance& instance, int task);
  void solve_master(const Instance& instance, const Cancel& cancel);

  Strategy strategy_;
  double lower_bound_ = 0;
  Random random_{0};
  Master master_;
  Hiding centre_;   // the stability centre: the hiding that seems hardest so far
  int stalls_ = 0;  // pricing rounds in a row that found no better reply to the master's hiding
  int fruitless_bounds_ = 0;
  Work pricing_work_ = 0, bound_work_ = 0;
};

}  // namespace minlat::search_ratio
