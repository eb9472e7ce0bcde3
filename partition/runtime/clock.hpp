#pragma once

#include <atomic>
#include <chrono>
#include <thread>

#include "engine/core/cancel.hpp"

namespace minlat {

using Clock = std::chrono::steady_clock;

inline double seconds_since(Clock::time_point then) {
  return std::chrono::duration<double>(Clock::now() - then).count();
}

// Call this before sleeping. Waking a thread takes about 0.1 ms, and the next round usually starts sooner.
void spin_until(const auto& condition) {
  const auto end = Clock::now() + std::chrono::microseconds(200);
  while (!condition() && Clock::now() < end) std::this_thread::yield();
}

// An alarm requests `cancel` after `seconds`, unless it is disarmed or destroyed before then.
class Alarm {
 public:
  Alarm(Cancel& cancel, double seconds);

  void disarm() { sleeper_ = {}; }
  // Whether the alarm was the first to request the cancel.
  bool has_rung() const { return has_rung_; }

 private:
  void ring(Cancel& cancel);

  std::atomic<bool> has_rung_ = false;
  std::jthread sleeper_;  // last, so that it is joined first
};

}  // namespace minlat
