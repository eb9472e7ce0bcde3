#pragma once

#include <cstddef>
#include <functional>

#include "engine/core/batch.hpp"
#include "engine/roads/row_task.hpp"

namespace minlat::roads {

// These fill the rows of a matrix on one graph, and may be on other ranks.
struct RowWorkers {
  int count = 1;
  RunBatch<RowTask> run;
};

// These are the caller's threads. No result depends on their number.
struct Workers {
  using Task = std::function<void(int worker, std::size_t item)>;

  int count = 1;
  // Runs the task for each item, with a worker's number below `count`. It may throw to end the computation.
  std::function<void(std::size_t items, const Task&)> for_each = [](std::size_t items, const Task& task) {
    for (std::size_t item = 0; item < items; ++item) task(0, item);
  };
  std::function<RowWorkers(SearchGraph)> employ_on = [](SearchGraph graph) {
    return RowWorkers{1, [graph = std::move(graph)](std::vector<RowTask> tasks) {
                        return in_turn<RowTask>(graph, Cancel())(std::move(tasks));
                      }};
  };
  // Is told how much of the whole is probably done, from 0 to 1.
  std::function<void(double share)> on_progress = [](double) {};
};

}  // namespace minlat::roads
