#pragma once

#include <deque>

#include "engine/core/work.hpp"
#include "engine/routing/search/multilevel/coarsening.hpp"

namespace minlat::search {

// This is all that it takes to build the same levels again: the mates of each but the top.
struct Matchings {
  std::vector<std::vector<Node>> mates;

  void fields(auto&& field) { field("mates", mates); }
};

// These are ever coarser versions of an instance, down to a few hundred clusters. Level 0 is the
// instance itself, which must outlive them. They depend on nothing else.
class ClusterLevels {
 public:
  ClusterLevels(const Instance& instance, const Cancel& cancel, const RunBatch<MatchingTask>& run);
  ClusterLevels(const Instance& instance, const Cancel& cancel, const Matchings& matchings);

  Matchings matchings() const;

  static Work work_to_build(const Instance& instance);

  int top() const { return static_cast<int>(coarsenings_.size()); }
  const Instance& instance(int level) const { return level == 0 ? stops_ : coarsenings_[level - 1].instance; }
  // The finest level with at most `stops`, or else the top.
  int level_within(double stops) const;

  // A route over some or all clusters of level `from`, as one over their parts on the finer level `to`.
  Route refined(Route route, int from, int to) const;
  // A route over all stops, as one over the clusters of `level`. Each takes the place of its heavier part.
  Route coarsened(Route route, int level) const;

 private:
  const Instance& stops_;
  std::deque<Coarsening> coarsenings_;
};

// This runs tasks on the instance of a level.
template <class Task>
using RunOnLevel = std::function<RunBatch<Task>(int level)>;

}  // namespace minlat::search
