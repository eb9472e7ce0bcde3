#pragma once

#include <deque>

#include "engine/routing/search/multilevel/cluster_levels.hpp"
#include "engine/routing/search/regional/regional_search.hpp"
#include "partition/runtime/executor.hpp"

namespace minlat {

// The workers find the clusters together, and each process then builds the levels from their matchings. Each
// level has a context of its own for what is derived from it.
class LevelContexts {
 public:
  LevelContexts(search::ClusterLevels levels, const Cancel& cancel) : levels_(std::move(levels)) {
    for (int level = 0; level <= levels_.top(); ++level)
      contexts_.emplace_back(levels_.instance(level), cancel);
  }
  explicit LevelContexts(const WorkerContext& context)
      : LevelContexts({context.instance(), context.cancel(), context.derived<search::Matchings>()},
                      context.cancel()) {}

  // The root calls this before any unit needs them.
  static const LevelContexts& of(Executor& executor) {
    const WorkerContext& context = executor.context();
    return context.keep<LevelContexts>([&] {
      search::ClusterLevels levels(context.instance(), context.cancel(),
                                   RunBatch<search::MatchingTask>(executor.rounds()));
      executor.share(levels.matchings());
      return std::make_shared<const LevelContexts>(std::move(levels), context.cancel());
    });
  }

  const search::ClusterLevels& levels() const { return levels_; }
  const WorkerContext& at(int level) const { return contexts_[level]; }

 private:
  search::ClusterLevels levels_;
  std::deque<WorkerContext> contexts_;
};

// The lists from which the root grows regions, on the instance of `context`. The workers find them together.
inline const Neighbours& region_neighbours(Executor& executor, const WorkerContext& context) {
  return context.keep<Neighbours>([&] {
    return std::make_shared<const Neighbours>(context.instance().metric, search::region_neighbours,
                                              context.cancel(), executor.rounds());
  });
}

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
