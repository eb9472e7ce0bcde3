#include "engine/routing/search/path/tour.hpp"

#include <numeric>

#include "engine/routing/search/path/kernels.hpp"

namespace minlat::search {

Tour::Tour(const PathProblem& problem, const Order& order)
    : problem_(&problem),
      order_(order),
      position_(size()),
      leg_(size() + 1, -1),
      time_(size()),
      waiting_(size() + 1),
      cost_(size()) {
  if (!problem.symmetric()) back_time_ = back_cost_ = time_;
  for (int node = 0; node < size(); ++node) waiting_[0] += problem.weight(node);
  waiting_[1] = waiting_[0] - problem.weight(0);
  position_.back() = size() - 1;
  measure_legs(1, size() - 1);
  resum(1, size() - 1);
}

// In blocks, because a store to a place that is not yet known holds up the loads behind it.
void Tour::index_positions(int start, int end) {
  int* position = position_.data();
  for (std::array<int, 8> nodes{}; start + std::ssize(nodes) <= end;) {
    std::copy_n(&order_[start], nodes.size(), nodes.begin());
    for (const int node : nodes) position[node] = start++;
  }
  for (; start < end; ++start) position[order_[start]] = start;
}

void Tour::measure_legs(int first, int last) {
  for (int at = first; at <= last; ++at) leg_[at] = problem_->distance(order_[at - 1], order_[at]);
}

// Updates the sums after the positions [start, end) got new nodes and legs. The later sums only shift by a
// constant.
void Tour::resum(int start, int end) {
  const PathProblem& problem = *problem_;
  const double old_time = time_[end];
  const double old_cost = cost_[end];
  double time = time_[start - 1];
  double cost = cost_[start - 1];
  double waiting = waiting_[start];
  for (int at = start; at <= end; ++at) {
    const double leg = std::abs(leg_[at]);
    waiting_[at] = waiting;
    time_[at] = time += leg;
    cost_[at] = cost += leg * waiting;
    waiting -= problem.weight(order_[at]);
  }
  index_positions(start, end);
  shift(std::span(time_).subspan(end + 1), time - old_time, std::span(cost_).subspan(end + 1),
        cost - old_cost);
  rewritten_ += end - start;
  if (problem.symmetric()) return;

  const double old_back_time = back_time_[end];
  const double old_back_cost = back_cost_[end];
  for (int at = start; at <= end; ++at) {
    const double leg = std::abs(problem.distance(order_[at], order_[at - 1]));
    back_time_[at] = back_time_[at - 1] + leg;
    back_cost_[at] = back_cost_[at - 1] + leg * waiting_[at];
  }
  shift(std::span(back_time_).subspan(end + 1), back_time_[end] - old_back_time,
        std::span(back_cost_).subspan(end + 1), back_cost_[end] - old_back_cost);
  rewritten_ += end - start;
}

double Tour::typical_leg() const {
  double cost = 0;
  double waiting = 0;
  for (int at = 1; at < size(); ++at) {
    if (!can_cut(at)) continue;
    const float service = problem_->half_service(order_[at - 1]) + problem_->half_service(order_[at]);
    cost += std::max(leg_[at] - service, 0.0F) * waiting_[at];
    waiting += waiting_[at];
  }
  return waiting > 0 ? cost / waiting : 0;
}

// The legs inside a run move with it, since looking them up would miss the cache.
void Tour::rearrange(int start, std::span<const Subpath> runs) {
  thread_local Order nodes;
  thread_local std::vector<float> legs;
  nodes.resize(order_.size());
  legs.resize(order_.size() + 1);
  int end = start;
  int previous = order_[start - 1];
  for (const Subpath run : runs) {
    const auto [first, last] = run;
    legs[end] = problem_->distance(previous, order_[first]);
    if (first <= last) {
      std::copy(&order_[first], &order_[last + 1], &nodes[end]);
      std::copy(&leg_[first + 1], &leg_[last + 1], &legs[end + 1]);
    } else {
      std::reverse_copy(&order_[last], &order_[first + 1], &nodes[end]);
      std::reverse_copy(&leg_[last + 1], &leg_[first + 1], &legs[end + 1]);
    }
    previous = order_[last];
    end += run.length();
  }
  std::copy(&nodes[start], &nodes[end], &order_[start]);
  std::copy(&legs[start], &legs[end], &leg_[start]);
  measure_legs(problem_->symmetric() ? end : start, end);
  resum(start, end);
}

bool Tour::keeps_ties_in_order(std::span<const Subpath> runs) const {
  int reached = 0;
  for (const int tie : problem_->ordered_ties()) {
    const int at = position_[tie];
    for (int index = 0; index < std::ssize(runs); ++index) {
      const auto [first, last] = runs[index];
      if (last <= at && at <= first) return false;
      if (at < first || at > last) continue;
      if (index < reached) return false;
      reached = index;
    }
  }
  return true;
}

std::pair<int, int> Tour::span_of_difference(const Order& other) const {
  const int start = static_cast<int>(std::ranges::mismatch(order_, other).in1 - order_.begin());
  int end = size();
  while (end > start && order_[end - 1] == other[end - 1]) --end;
  return {start, end};
}

void Tour::assign(const Order& order) {
  const auto [start, end] = span_of_difference(order);
  if (start == end) return;
  std::copy(&order[start], &order[end], &order_[start]);
  measure_legs(start, end);
  resum(start, end);
}

}  // namespace minlat::search
