#pragma once

#include <deque>

#include "engine/routing/search/multilevel/cluster_levels.hpp"
#include "partition/routing/search_units.hpp"

namespace minlat {

// A process builds the levels of clusters on first use, so only tasks and their results travel. Each level
// has a context of its own for what is derived from it.
class LevelContexts {
 public:
  LevelContexts(const Instance& instance, const Cancel& cancel) : levels_(instance, cancel) {
    for (int level = 0; level <= levels_.top(); ++level)
      contexts_.emplace_back(levels_.instance(level), cancel);
  }

  const search::ClusterLevels& levels() const { return levels_; }
  const WorkerContext& at(int level) const { return contexts_[level]; }

 private:
  search::ClusterLevels levels_;
  std::deque<WorkerContext> contexts_;
};

// This unit is a unit of the search, run on the clusters of one level.
template <class SearchUnit>
struct LevelUnit {
  using Result = SearchUnit::Result;

  SearchUnit unit;
  int level = 0;

  Result run(const WorkerContext& context) const {
    return unit.run(context.derived<LevelContexts>().at(level));
  }

  void fields(auto&& field) {
    field("unit", unit);
    field("level", level);
  }
};

}  // namespace minlat
