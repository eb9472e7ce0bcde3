#pragma once

#include <deque>

#include "engine/routing/search/multilevel/cluster_levels.hpp"
#include "partition/runtime/worker_context.hpp"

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

// This unit is a task of the search, run on the clusters of one level.
template <class Task>
struct LevelUnit {
  using Result = Task::Result;

  Task task;
  int level = 0;

  Result run(const LevelContexts& contexts) const { return contexts.at(level).run(task); }

  void fields(auto&& field) {
    field("task", task);
    field("level", level);
  }
};

}  // namespace minlat
