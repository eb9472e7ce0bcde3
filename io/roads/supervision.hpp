#pragma once

#include <functional>

#include "engine/core/cancel.hpp"
#include "engine/roads/workers.hpp"

namespace minlat {

// Travel times on a large network take a while. This is what the caller provides for that.
struct Supervision {
  int threads = 1;
  const Cancel* cancel = nullptr;
  // Is told on the caller's thread how much is probably done, from 0 to 1.
  std::function<void(double share)> on_progress{};

  const Cancel& stop_request() const;
  // They refer to this, and throw Cancelled on request.
  roads::Workers workers() const;
};

}  // namespace minlat
