#pragma once

#include <span>
#include <utility>
#include <vector>

#include "engine/routing/search/path/path_problem.hpp"

namespace minlat::search {

// A subpath, or run, is the positions of a tour from `first` to `last`. It is walked backwards if first >
// last.
struct Subpath {
  int first, last;

  int length() const { return std::abs(last - first) + 1; }
  Subpath turned(bool turn) const { return turn ? Subpath{last, first} : *this; }
};

// A tour is an order with the prefix sums that price any rearrangement in O(1) for each subpath that it
// moves. Leg p leads to position p, and costs its length times the weight that still waits: that of positions
// p and later.
class Tour {
 public:
  Tour(const PathProblem& problem, const Order& order);

  const PathProblem& problem() const { return *problem_; }
  int size() const { return static_cast<int>(order_.size()); }
  const Order& order() const { return order_; }
  std::span<const int> positions() const { return position_; }
  std::span<const float> legs() const { return leg_; }
  std::span<const double> times() const { return time_; }
  std::span<const double> waiting() const { return waiting_; }
  int node_at(int position) const { return order_[position]; }
  int position_of(int node) const { return position_[node]; }
  bool has_leg(int a, int b) const { return std::abs(position_[a] - position_[b]) == 1; }
  float leg(int position) const { return leg_[position]; }
  // Not if it is a tie, or lies beyond either end.
  bool can_cut(int position) const { return leg_[position] >= 0; }
  double time_at(int position) const { return time_[position]; }
  double waiting_at(int position) const { return waiting_[position]; }
  double cost_up_to(int position) const { return cost_[position]; }
  // In an asymmetric tour, what those two sums would gain if each leg were driven the other way.
  double reversal_time(int position) const { return back_time_[position] - time_[position]; }
  double reversal_cost(int position) const { return back_cost_[position] - cost_[position]; }
  double cost() const { return cost_.back(); }
  // Differences of cost below this are rounding errors.
  double tolerance() const { return 1e-12 * waiting_[1] * time_.back(); }

  // The mean travel along the legs that can be cut, each counted by the weight that waits for it.
  double typical_leg() const;

  double weight_of(Subpath run) const {
    return waiting_[std::min(run.first, run.last)] - waiting_[std::max(run.first, run.last) + 1];
  }

  // The cost of the legs inside `run`, if `waiting` weight waits when it is entered.
  double cost_inside(Subpath run, double waiting) const {
    const auto [first, last] = run;
    if (first > last) return cost_backwards(run, waiting);
    return (cost_[last] - cost_[first]) + (waiting - waiting_[first]) * (time_[last] - time_[first]);
  }
  double cost_backwards(Subpath run, double waiting) const {
    const auto [first, last] = run;
    const std::vector<double>& time = problem_->symmetric() ? time_ : back_time_;
    const std::vector<double>& cost = problem_->symmetric() ? cost_ : back_cost_;
    return (waiting + waiting_[first + 1]) * (time[first] - time[last]) - (cost[first] - cost[last]);
  }

  // Replaces the positions from `start` on by `runs`, which are those positions in another order.
  void rearrange(int start, std::span<const Subpath> runs);
  // Whether such a rearrangement leaves the ordered ties as they are.
  bool keeps_ties_in_order(std::span<const Subpath> runs) const;
  // Takes any other order, at a price that grows with the span over which it differs.
  void assign(const Order& order);

  // The first position at which the orders differ, and the one after the last.
  std::pair<int, int> span_of_difference(const Order& other) const;

  // How many positions were rewritten since the last call.
  long take_rewritten() { return std::exchange(rewritten_, 0); }

 private:
  void index_positions(int start, int end);
  void measure_legs(int first, int last);
  void resum(int start, int end);

  const PathProblem* problem_;
  Order order_;
  std::vector<int> position_;
  std::vector<float> leg_;
  std::vector<double> time_, waiting_, cost_;
  std::vector<double> back_time_, back_cost_;  // the same sums over the legs' other direction, if asymmetric
  long rewritten_ = 0;
};

}  // namespace minlat::search
