#pragma once

#include <span>
#include <vector>

#include "engine/routing/search/crews/region.hpp"

// Tracks are the present routes of a region, with the sums that price a change to them in O(1).
namespace minlat::crews {

// One stint's route. Its nodes lie in a row of slots, from the start at `head` to the end at `tail`.
struct Track {
  int head = 0, tail = 0;
  double capacity = no_limit;
  double load_price = 0, warp_price = 0;
  double length_price = 0;  // for each unit of time by which it ends after Tracks::horizon
  double latency = 0;       // weight times completion, the end included
  double load = 0;
  double warp = 0;
  double end = 0;

  double excess(double any_load) const { return std::max(0.0, any_load - capacity); }
  // What a change of the load by `more` costs.
  double load_cost(double more) const { return load_price * (excess(load + more) - excess(load)); }
  bool is_feasible() const { return load <= capacity && warp == 0; }
};

// A vector kernel reads so many slots past the end of a track.
inline constexpr int slot_padding = 4;

// Each vector is by slot. Costs follow the true clock. Lateness is measured as time warp: on a second clock,
// which goes back to a deadline that it has passed, so that one delay is charged only once.
struct Slots {
  std::vector<int> node;
  std::vector<double> duration;  // of the node
  std::vector<double> time;      // of completion
  std::vector<double> reach;     // the same without waiting here
  std::vector<double> slope;     // the weight that a later reach delays: from here up to the next wait
  std::vector<double> load;      // up to and including here
  // The rest is only kept where the region has waits or time limits.
  std::vector<int> waits;            // up to and including here
  std::vector<double> warped, warp;  // the second clock, and how far it has gone back up to here
  std::vector<double> latest;        // the latest reach that adds no time warp
  std::vector<double> warp_after;    // from here on, however early the reach
};

// A change of cost, and of the time at which a track ends.
struct Delay {
  double cost = 0, end = 0;
};

class Tracks {
 public:
  static constexpr int left_out = -1;

  explicit Tracks(const Region& region);

  const Region& region() const { return region_; }
  bool is_timed() const { return is_timed_; }
  int size() const { return static_cast<int>(tracks_.size()); }
  const Track& operator[](int index) const { return tracks_[index]; }
  Track& operator[](int index) { return tracks_[index]; }
  const Slots& slots() const { return slots_; }

  // Of a piece, or of a stint's start.
  int slot_of(int node) const { return slot_of_[node]; }
  int track_at(int slot) const { return slot >> stride_bits_; }
  std::span<const int> sequence(int track) const {
    return std::span(slots_.node)
        .subspan(tracks_[track].head + 1, tracks_[track].tail - tracks_[track].head - 1);
  }
  void copy_layout(Region::Layout& layout) const;

  // Replaces the pieces of a track from `slot` on.
  void rewrite(int track, int slot, std::span<const int> pieces);
  void insert(int piece, int slot);
  // A piece must be left out once it is on no track.
  void leave_out(int piece) { slot_of_[piece] = left_out; }
  // Brings the sums of a track up to date from `slot` on.
  void retime(int track, int slot);

  // What the search steers by.
  double cost(const Track& track) const {
    return track.latency + track.load_price * track.excess(track.load) + track.warp_price * track.warp +
           track.length_price * std::max(0.0, track.end - horizon);
  }
  double length_cost(const Track& track, double delay) const {
    return track.length_price * (std::max(track.end + delay, horizon) - std::max(track.end, horizon));
  }
  // The exact effect of reaching `slot` at another time, or any that costs at least `limit` if that does.
  Delay delay(int slot, double reach, double limit);
  // The time warp from `slot` on, if the second clock reaches it at `reach`.
  double warp_from(int slot, double reach) const {
    return slots_.warp_after[slot] + std::max(0.0, reach - slots_.latest[slot]);
  }

  // Counts work, in nanoseconds of a nominal core.
  void charge(double nanoseconds) { nanoseconds_ += nanoseconds; }
  double nanoseconds() const { return nanoseconds_; }

  // The length term is charged for all that ends later, which stands in for the longest route alone.
  double horizon = 0;

 private:
  void retime_plainly(Track& track, int slot);
  void retime_with_clocks(Track& track, int slot);

  const Region& region_;
  bool is_timed_;
  int stride_bits_;
  std::vector<Track> tracks_;
  Slots slots_;
  std::vector<int> slot_of_;
  double nanoseconds_ = 0;
};

}  // namespace minlat::crews
