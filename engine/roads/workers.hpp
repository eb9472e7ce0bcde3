#pragma once

#include <cstddef>
#include <functional>

namespace minlat::roads {

// These are the caller's threads. No result depends on their number.
struct Workers {
  using Task = std::function<void(int worker, std::size_t item)>;

  int count = 1;
  // Runs the task for each item, with a worker's number below `count`. It may throw to end the computation.
  std::function<void(std::size_t items, const Task&)> for_each = [](std::size_t items, const Task& task) {
    for (std::size_t item = 0; item < items; ++item) task(0, item);
  };
  // Is told how much of the whole is probably done, from 0 to 1, and only by worker 0.
  std::function<void(double share)> on_progress = [](double) {};
};

}  // namespace minlat::roads
