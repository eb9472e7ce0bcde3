#pragma once

#include "engine/routing/bounds/crews/reach.hpp"

namespace minlat::bounds {

inline constexpr Features relaxation_features = crew_features;

// A relaxation turns an instance for crews into a plain one, so that the methods for plain instances bound
// it too. It keeps the required stops, merges the starts into one, and drops every limit. Certificates refer
// to its result, so that must never change. docs/crews-bounds.md gives the argument.
class Relaxation {
 public:
  Relaxation(const Instance& instance, const Reach& reach);

  // It has no stops if no relaxation would be valid.
  const Instance& plain() const { return plain_; }
  // The bound that follows from one on the plain instance.
  double lift(double plain_bound) const;
  // A plan that serves all stops of the plain instance, as a solution of that.
  Solution project(const Routes& routes) const;

 private:
  double merge_starts_in_matrix(const std::vector<Node>& kept);
  double merge_starts_at_origin(const std::vector<Node>& kept);

  const Instance& instance_;
  Instance plain_;
  std::vector<Node> plain_node_;  // by node; the origin for those that are dropped
  double added_ = 0, subtracted_ = 0;
};

}  // namespace minlat::bounds
