#pragma once

#include <algorithm>
#include <optional>
#include <queue>
#include <vector>

// This replays a measured round on single-threaded ranks and a root that only hands out units.
namespace minlat::model {

// Assumed, for a plain 10 Gbit network. Everything else is measured.
inline constexpr double seconds_per_message = 5e-6;  // of the sender's time, and of the receiver's
inline constexpr double seconds_per_byte = 1e-9;
inline constexpr double latency = 3e-4;  // one way, with the pause between two polls

// A rank is one of the workers, or else this.
inline constexpr int root = -1;

struct Transfer {
  int keeper = root;
  double packing = 0, unpacking = 0;  // with the network's time
};

// All times are in seconds.
struct MeasuredUnit {
  double sending = 0, running = 0, receiving = 0;  // the first and the last are the root's
  std::vector<Transfer> parcels{};
  int rank = 0;  // that the replay has given it to
};

struct Replayed {
  double seconds = 0, root_seconds = 0;
};

// The root handles one message at a time. A unit goes to the keeper of its first parcel if that is free, and
// waits for the others, which each keeper sends one at a time. The round ends with its last result.
inline Replayed replay(std::vector<MeasuredUnit>& units, int workers) {
  Replayed round;
  const auto occupy_root = [&](double from, double seconds) {
    round.seconds = std::max(round.seconds, from) + seconds;
    round.root_seconds += seconds;
  };
  using Answer = std::pair<double, const MeasuredUnit*>;
  std::priority_queue<Answer, std::vector<Answer>, std::greater<>> answers;
  std::vector<double> has_sent(workers);
  const auto start = [&](MeasuredUnit& unit, int rank) {
    occupy_root(0, unit.sending);
    const double ordered = round.seconds + 2 * latency;
    double ready = round.seconds + latency;
    for (const Transfer& parcel : unit.parcels) {
      if (parcel.keeper == rank) continue;
      if (parcel.keeper == root) {
        occupy_root(0, parcel.packing);
        ready = std::max(ready, round.seconds + 3 * latency);
      } else {
        has_sent[parcel.keeper] = std::max(has_sent[parcel.keeper], ordered) + parcel.packing;
        ready = std::max(ready, has_sent[parcel.keeper] + latency);
      }
      ready += parcel.unpacking;
    }
    unit.rank = rank;
    answers.emplace(ready + unit.running + latency, &unit);
  };

  std::vector<bool> is_busy(workers);
  std::queue<MeasuredUnit*> waiting;
  for (MeasuredUnit& unit : units) {
    const int home = unit.parcels.empty() ? root : unit.parcels.front().keeper;
    if (home == root || is_busy[home]) {
      waiting.push(&unit);
    } else {
      is_busy[home] = true;
      start(unit, home);
    }
  }
  const auto employ = [&](int rank) {
    if (waiting.empty()) return;
    start(*waiting.front(), rank);
    waiting.pop();
  };
  for (int rank = 0; rank < workers; ++rank) {
    if (!is_busy[rank]) employ(rank);
  }
  while (!answers.empty()) {
    const auto [time, unit] = answers.top();
    answers.pop();
    occupy_root(time, unit->receiving);
    employ(unit->rank);
  }
  return round;
}

}  // namespace minlat::model
