#pragma once

#include <limits>
#include <span>
#include <vector>

#include "engine/core/random.hpp"
#include "engine/routing/search/fleet/subproblem.hpp"
#include "engine/routing/search/temperature.hpp"

// An arrangement is the current solution of a subproblem. Its neighbour lists are here too.
namespace minlat::fleet {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

struct Visit {
  int piece = 0;
  int waits = 0;  // how often the repairman has waited, up to and including here
  double arrival = 0, departure = 0;
  double cost = 0;    // up to and including here
  double weight = 0;  // of this piece, as far as a later arrival would delay it
  double slope = 0;   // the same for the whole rest of the track, up to the next wait
};

// One repairman's visits, from a head to a tail.
using Track = std::vector<Visit>;

struct TrackPosition {
  int track = 0, position = 0;
};

// The cost of a track and its end, or the changes of both.
struct Price {
  double cost = 0, end = 0;
};

// It holds the sums that price a change to the order of the pieces.
class Arrangement {
 public:
  explicit Arrangement(const Subproblem& region);

  const Subproblem& region() const { return region_; }
  int tracks() const { return static_cast<int>(tracks_.size()); }
  const Track& track(int index) const { return tracks_[index]; }
  TrackPosition place_of(int id) const { return places_[id]; }
  const Visit& visit_of(int id) const { return tracks_[places_[id].track][places_[id].position]; }
  std::vector<Sequence> sequences() const;

  // After a track's pieces were edited from `position` on, call retime. When that is to last, call settle.
  Track& edit(int index) { return tracks_[index]; }
  void retime(int index, int position);
  void settle(int index);

  Price price_of(int index) const {
    const Visit& last = tracks_[index].back();
    return {last.cost + region_.end_weight() * last.departure, last.departure};
  }
  // What the search steers by, and the region's part of the true objective.
  double cost() const;
  double objective() const;
  // The latest end among the other tracks.
  double longest_but(int one, int another) const;

  // The change of a track's price if the visit at `position` is reached at `arrival`, estimated by the
  // tangent of that convex function. It takes O(1), is never too high, and is exact unless the region has
  // waits.
  Price tangent(const Track& track, int position, double arrival) const {
    const double delay = arrival - track[position].arrival;
    return {delay * track[position].slope, track.back().waits == track[position - 1].waits ? delay : 0};
  }
  // The exact change, or any that costs at least `limit` if that does.
  Price delayed(const Track& track, int position, double arrival, double limit);

  // Counts work, in nanoseconds of a nominal core.
  void charge(double nanoseconds) { nanoseconds_ += nanoseconds; }
  double nanoseconds() const { return nanoseconds_; }

 private:
  const Subproblem& region_;
  std::vector<Track> tracks_;
  std::vector<TrackPosition> places_;
  double nanoseconds_ = 0;
};

// For each id of a region, the nearest other pieces that can move, nearest first.
class Nearby {
 public:
  // `time_factor` is as in Focus.
  Nearby(const Arrangement& arrangement, double time_factor);

  std::span<const int> of(int id) const { return std::span(lists_).subspan(id * count_, count_); }
  // One of them, and more often a near one. `id` itself if there is none.
  int draw(int id, Random& random) const {
    return count_ == 0 ? id : lists_[id * count_ + random.below(1 + random.below(count_))];
  }

 private:
  int count_;
  std::vector<int> lists_;
};

}  // namespace minlat::fleet
