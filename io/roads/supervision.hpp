#pragma once

#include <functional>

#include "engine/core/cancel.hpp"
#include "engine/roads/workers.hpp"
#include "partition/runtime/executor.hpp"

namespace minlat {

// Travel times on a large network take a while. This is what the caller provides for that.
struct Supervision {
  int threads = 1;
  Cancel* cancel = nullptr;
  // Is told on the caller's thread how much is probably done, from 0 to 1.
  std::function<void(double share)> on_progress{};
  // Is called before any thread starts.
  std::function<void()> before_threads = [] {};
  // Gives all ranks and their threads, which the Cancel stops. Without it, only the `threads` work.
  std::function<std::unique_ptr<Executor>(Cancel&)> deploy{};

  const Cancel& stop_request() const;
  // They refer to this, and throw Cancelled on request.
  roads::Workers workers() const;
};

}  // namespace minlat
