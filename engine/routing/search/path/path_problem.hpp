#pragma once

#include <array>
#include <boost/align/aligned_allocator_adaptor.hpp>
#include <span>
#include <vector>

#include "engine/core/cancel.hpp"
#include "engine/routing/search/path/contracted_route.hpp"

namespace minlat::search {

// An order is a permutation of a path problem's nodes that starts with the first and ends with the last.
using Order = std::vector<int>;

// A candidate list holds the nodes that are worth joining to one node, nearest first. An infinite distance
// ends it.
struct alignas(64) Candidates {
  static constexpr int most = 15;

  std::array<float, most + 1> distance;
  std::array<std::int32_t, most + 1> node;
};

// A path problem is a contracted route made ready for searching. It has a dense matrix and candidate lists
// over its nodes, which are numbered by their place in the contracted route.
class PathProblem {
 public:
  PathProblem(const Instance& instance, const ContractedRoute& contracted, const Cancel& cancel);

  int size() const { return static_cast<int>(weight_.size()); }
  // The entry of a tie is its length, negated: that marks the leg wherever it goes.
  float distance(int from, int to) const { return distances_[from * stride_ + to]; }
  const float* distances_from(int from) const { return &distances_[from * stride_]; }
  double weight(int node) const { return weight_[node]; }
  bool is_tree() const { return is_tree_; }
  // The part of each of the node's legs that is no travel.
  float half_service(int node) const { return half_service_[node]; }
  // The same, and in a tree also the distance from its root.
  float depth(int node) const { return depth_[node]; }
  bool symmetric() const { return symmetric_; }

  const Candidates& candidates(int node) const { return candidates_[node]; }
  int candidate_count() const { return std::min(Candidates::most, size() - 2); }

  // The second nodes of the ties that must keep their order and direction.
  std::span<const int> ordered_ties() const { return ordered_ties_; }

  Order given_order() const;

 private:
  void measure_distances(const Instance& instance, const ContractedRoute& contracted, const Cancel& cancel);
  void choose_candidates(const Cancel& cancel);
  void add_services_and_ties(const ContractedRoute& contracted);
  void sort_candidates();
  float& entry(int from, int to) { return distances_[from * stride_ + to]; }

  std::vector<double> weight_;
  bool is_tree_;
  std::vector<float> half_service_, depth_;
  int stride_;
  std::vector<float> distances_;
  bool symmetric_ = true;
  // Task after task, glibc's own aligned blocks would leave holes that it cannot use again.
  std::vector<Candidates, boost::alignment::aligned_allocator_adaptor<std::allocator<Candidates>>>
      candidates_;
  std::vector<int> ordered_ties_;
};

// One repairman's whole instance as a path problem, numbered so that near stops are near in memory.
class WholeProblem {
 public:
  WholeProblem(const Instance& instance, const Cancel& cancel);

  const PathProblem& problem() const { return problem_; }
  Order order_of(const Route& route) const;
  Route route_of(const Order& order) const;

 private:
  ContractedRoute contracted_;
  PathProblem problem_;
  std::vector<int> index_;  // by stop
};

}  // namespace minlat::search
