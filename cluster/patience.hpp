#pragma once

#include <algorithm>
#include <chrono>
#include <thread>

namespace minlat {

// MPI's own waiting burns a core, so ranks poll. These are the pauses between two polls.
inline constexpr std::chrono::microseconds shortest_pause(50);
inline constexpr std::chrono::microseconds longest_pause(1000);  // costs about 1% of a core

// Pauses that grow with the wait, so that they lengthen it by a few per cent at most.
class Patience {
 public:
  void reset() { since_ = std::chrono::steady_clock::now(); }

  std::chrono::microseconds next_pause() const {
    const auto waited = std::chrono::steady_clock::now() - since_;
    return std::min(std::chrono::duration_cast<std::chrono::microseconds>(waited) / 16, longest_pause);
  }

  void pause() const {
    const auto length = next_pause();
    if (length < shortest_pause) {
      std::this_thread::yield();
    } else {
      std::this_thread::sleep_for(length);
    }
  }

 private:
  std::chrono::steady_clock::time_point since_ = std::chrono::steady_clock::now();
};

}  // namespace minlat
