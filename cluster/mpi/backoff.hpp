#pragma once

#include <algorithm>
#include <chrono>
#include <thread>

namespace minlat {

// MPI's own waiting burns a core, so ranks poll. Polling this often takes about 1% of one.
inline constexpr std::chrono::microseconds longest_pause(1000);
// A rank answers within milliseconds, so one that is silent for this long is dead.
inline constexpr std::chrono::seconds longest_silence(10);

// Pauses between polls. They grow with the wait, and so lengthen it by a few per cent at most.
class Backoff {
 public:
  void reset() { since_ = std::chrono::steady_clock::now(); }

  // For a thread whose core has nothing else to do.
  void pause() const {
    pause([](std::chrono::microseconds length) { std::this_thread::sleep_for(length); });
  }
  void pause(const auto& sleep) const {
    const auto length = next_pause();
    length < shortest_sleep ? std::this_thread::yield() : sleep(length);
  }

  // How long to sleep when each poll takes the core from a unit.
  std::chrono::microseconds shared_pause() const { return std::max(next_pause(), shortest_shared_pause); }

 private:
  static constexpr std::chrono::microseconds shortest_sleep{50};  // Linux adds as much to any sleep
  static constexpr std::chrono::microseconds shortest_shared_pause{250};

  std::chrono::microseconds next_pause() const {
    const auto waited = std::chrono::steady_clock::now() - since_;
    return std::min(std::chrono::duration_cast<std::chrono::microseconds>(waited) / 8, longest_pause);
  }

  std::chrono::steady_clock::time_point since_ = std::chrono::steady_clock::now();
};

}  // namespace minlat
