#pragma once

#include <functional>

#include "engine/core/cancel.hpp"
#include "engine/roads/workers.hpp"
#include "partition/runtime/thread_executor.hpp"

namespace minlat {

// Travel times on a large network take a while. This is what the caller provides for that.
struct Supervision {
  int threads = 1;
  Cancel* cancel = nullptr;
  // Is told on the caller's thread how much is probably done, from 0 to 1.
  std::function<void(double share)> on_progress{};
  // Is called before any thread starts.
  std::function<void()> before_threads = [] {};
  // Gives those who fill the matrix, and whom the Cancel stops.
  std::function<std::unique_ptr<Executor>(Cancel&, int threads)> deploy = [](Cancel& stop, int count) {
    return std::make_unique<ThreadExecutor>(Subject(), stop, count);
  };

  const Cancel& stop_request() const;
  // They refer to this, and throw Cancelled on request.
  roads::Workers workers() const;
};

}  // namespace minlat
