#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "engine/core/cancel.hpp"
#include "engine/core/ranks.hpp"

namespace minlat {

// This is how an algorithm has independent tasks done without knowing where. It hands over a batch, and gets
// the results in the same order. Tasks start in that order too, so long ones should go first. The call may
// throw Cancelled, so an algorithm changes its state only after it has returned.
template <class Task>
using RunBatch = std::function<std::vector<typename Task::Result>(std::vector<Task>)>;

// Runs the tasks one after another, each with these `needs`, which must outlive it.
template <class Task>
RunBatch<Task> in_turn(const auto&... needs) {
  return [&needs...](const std::vector<Task>& tasks) {
    std::vector<typename Task::Result> results;
    results.reserve(tasks.size());
    for (const Task& task : tasks) results.push_back(task.run(needs...));
    return results;
  };
}

// A batch that is cut short throws this kind of Cancelled, with the results of the tasks that did finish.
template <class Result>
struct CutShort : Cancelled {
  explicit CutShort(std::vector<std::optional<Result>> results) : finished(std::move(results)) {}

  std::vector<std::optional<Result>> finished;  // by task
};

// The number of long tasks that a round of some width has at least: one for each worker among half as many
// cores.
inline int lanes_of(int width) {
  const int cores = std::max(1, width / 2);
  return cores < cores_that_need_a_dispatcher ? cores : cores - 1;
}
// The width that gives each worker a lane. With two units each, they finish a round at about the same time.
inline int width_for(int workers) {
  return 2 * (workers < cores_that_need_a_dispatcher ? workers : workers + 1);
}
// The default width of a run with an effort has so many lanes, however few the workers are.
inline constexpr int lanes_of_a_laptop = 4;

}  // namespace minlat
