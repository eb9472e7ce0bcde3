#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "engine/core/cancel.hpp"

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

// Of so many cores, the root keeps one for handing out tasks: a task that shared it would hold up its round.
inline constexpr int cores_that_need_a_dispatcher = 32;

// The number of long tasks that a round of some width has at least. At the default width each worker gets
// one.
inline int lanes_of(int width) {
  const int cores = std::max(1, width / 2);
  return cores < cores_that_need_a_dispatcher ? cores : cores - 1;
}
// The default width of a run with an effort has so many lanes, however few the workers are.
inline constexpr int lanes_of_a_laptop = 4;

}  // namespace minlat
