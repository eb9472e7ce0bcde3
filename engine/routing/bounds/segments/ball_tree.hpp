// A ball tree over all nodes. It puts near nodes next to each other, and bounds distances from below.
#pragma once

#include "engine/core/cancel.hpp"
#include "engine/routing/bounds/segments/tables.hpp"
#include "engine/routing/model/instance.hpp"

namespace minlat::bounds::segments {

// Ball 1 holds all places, and ball b has the halves 2b and 2b + 1. The smallest balls are the blocks.
using Ball = std::int32_t;

// This depends on the instance alone, so every rank builds the same one.
class BallTree {
 public:
  BallTree(const Instance& instance, const Cancel& cancel);

  static Ball count_blocks(const Instance& instance);

  Place places() const { return static_cast<Place>(order_.size()); }
  const std::vector<Node>& order() const { return order_; }
  Place place_of_origin() const { return origin_; }

  // The blocks are the balls from blocks() to 2 * blocks() - 1.
  Ball blocks() const { return static_cast<Ball>(balls_.size() / 2); }
  Place first(Ball ball) const { return balls_[ball].first; }
  Place end(Ball ball) const { return balls_[ball].end; }
  Place size(Ball ball) const { return end(ball) - first(ball); }
  Ball block_of(Place place) const { return block_of_[place]; }
  Place centre(Ball ball) const { return balls_[ball].centre; }

  double distance(Place from, Place to) const {
    return points_ ? (*points_)(from, to) : instance_.distance(order_[from], order_[to]);
  }
  // No leg between the place and the ball is shorter, in either direction.
  double least_distance(Place place, Ball ball) const {
    if (!nearest_.empty()) return nearest_[place * balls_.size() + ball];
    return beyond(place, balls_[ball].centre, balls_[ball].radius);
  }
  double least_distance_between(Ball block, Ball ball) const;

 private:
  struct Extent {
    Place first = 0, end = 0, centre = 0;
    double radius = 0;
  };

  // The distance before rounding, which obeys the triangle inequality.
  double exact(Place a, Place b) const {
    if (!points_) return distance(a, b);
    const PointMetric& at = *points_;
    return at.length(at.x[a] - at.x[b], at.y[a] - at.y[b], at.z.empty() ? 0 : at.z[a] - at.z[b]);
  }
  double beyond(Place a, Place b, double radius) const {
    constexpr double caution = 1 - 1e-7;  // great circles lose half their digits near the antipodes
    const double gap = exact(a, b) * caution - radius;
    if (gap <= 0) return 0;
    return points_ ? points_->rounded(gap) : gap;
  }
  void bisect(Ball ball);
  void enclose(Ball ball);
  void tabulate(const Cancel& cancel);

  const Instance& instance_;
  std::vector<Node> order_;
  Place origin_ = 0;
  std::vector<Extent> balls_;
  std::vector<Ball> block_of_;
  std::optional<PointMetric> points_;  // by place, so that near points share a cache line
  std::vector<float> nearest_;         // by place and ball, for a metric without geometry
};

// Moves the `count` items with the least keys to the front. Both parts keep their order, so that the
// result does not depend on the standard library.
template <class Item>
void split_by_key(std::span<Item> items, std::size_t count, const auto& key_of) {
  std::vector<std::pair<double, Item>> keyed;
  keyed.reserve(items.size());
  for (const Item item : items) keyed.emplace_back(key_of(item), item);
  auto ranked = keyed;
  std::nth_element(ranked.begin(), ranked.begin() + count, ranked.end());
  std::array<std::size_t, 2> next{0, count};
  for (const auto& entry : keyed) items[next[entry < ranked[count] ? 0 : 1]++] = entry.second;
}

}  // namespace minlat::bounds::segments
