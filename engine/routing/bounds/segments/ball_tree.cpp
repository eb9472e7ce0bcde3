#include "engine/routing/bounds/segments/ball_tree.hpp"

#include <limits>
#include <numeric>

namespace minlat::bounds::segments {
namespace {

constexpr Place largest_block = 10;
// Pivots and centres are chosen among about this many members of a ball.
constexpr Place sample_size = 12;

Place sample_stride(Place members) { return std::max(1, members / sample_size); }

}  // namespace

Ball BallTree::count_blocks(const Instance& instance) {
  Ball count = 1;
  while (std::int64_t{count} * largest_block < instance.nodes()) count *= 2;
  return count;
}

BallTree::BallTree(const Instance& instance, const Cancel& cancel)
    : instance_(instance), order_(instance.nodes()) {
  std::iota(order_.begin(), order_.end(), 0);
  balls_.resize(2 * static_cast<std::size_t>(count_blocks(instance)));
  balls_[1].end = places();
  for (Ball ball = 1; ball < blocks(); ++ball) {
    cancel.poll();
    bisect(ball);
  }
  for (Ball block = blocks(); block < 2 * blocks(); ++block)
    block_of_.insert(block_of_.end(), size(block), block);
  origin_ = static_cast<Place>(std::ranges::find(order_, origin) - order_.begin());
  if (const auto* points = std::get_if<PointMetric>(&instance.metric)) {
    points_ = *points;
    for (const auto axis : {&PointMetric::x, &PointMetric::y, &PointMetric::z}) {
      if ((points->*axis).empty()) continue;
      for (Place place = 0; place < places(); ++place)
        ((*points_).*axis)[place] = (points->*axis)[order_[place]];
    }
  }
  for (Ball ball = 1; ball < 2 * blocks(); ++ball) {
    cancel.poll();
    enclose(ball);
  }
  if (!traits_of(instance.metric).geometric) tabulate(cancel);
}

// Two members that lie far apart take the half that is nearer to each. In the plane the border is straight.
void BallTree::bisect(Ball ball) {
  const Place low = first(ball);
  const Place size = this->size(ball);
  const std::span<Node> nodes = std::span(order_).subspan(low, size);
  const auto farthest_from = [&](Node from) {
    std::pair<double, Node> farthest{-1, from};
    for (Place index = 0; index < size; index += sample_stride(size))
      farthest = std::max(farthest, {instance_.distance(from, nodes[index]), nodes[index]});
    return farthest.second;
  };
  const Node left = farthest_from(nodes[0]);
  const Node right = farthest_from(left);
  split_by_key(nodes, size / 2, [&](Node node) {
    const double to_left = instance_.distance(left, node);
    const double to_right = instance_.distance(right, node);
    return (to_left - to_right) * (to_left + to_right);
  });
  balls_[2 * ball] = {.first = low, .end = low + size / 2};
  balls_[2 * ball + 1] = {.first = low + size / 2, .end = low + size};
}

void BallTree::enclose(Ball ball) {
  Extent& extent = balls_[ball];
  const auto radius_around = [&](Place centre, Place stride) {
    double radius = 0;
    for (Place place = extent.first; place < extent.end; place += stride)
      radius = std::max(radius, exact(centre, place));
    return radius;
  };
  const Place stride = sample_stride(extent.end - extent.first);
  std::pair<double, Place> best{std::numeric_limits<double>::infinity(), extent.first};
  for (Place place = extent.first; place < extent.end; place += stride)
    best = std::min(best, {radius_around(place, stride), place});
  extent.centre = best.second;
  extent.radius = radius_around(extent.centre, 1);
}

void BallTree::tabulate(const Cancel& cancel) {
  constexpr double rounding_down = 1 - 1e-6;
  nearest_.resize(places() * balls_.size());
  for (Place place = 0; place < places(); ++place) {
    cancel.poll();
    float* const row = &nearest_[place * balls_.size()];
    for (Ball block = blocks(); block < 2 * blocks(); ++block) {
      double least = std::numeric_limits<float>::max();
      for (Place other = first(block); other < end(block); ++other)
        least = std::min({least, distance(place, other), distance(other, place)});
      row[block] = least < std::numeric_limits<float>::min() ? 0 : static_cast<float>(least * rounding_down);
    }
    for (Ball ball = blocks() - 1; ball > 0; --ball) row[ball] = std::min(row[2 * ball], row[2 * ball + 1]);
  }
}

double BallTree::least_distance_between(Ball block, Ball ball) const {
  if (nearest_.empty())
    return beyond(centre(block), centre(ball), balls_[block].radius + balls_[ball].radius);
  double least = std::numeric_limits<double>::infinity();
  for (Place place = first(block); place < end(block); ++place)
    least = std::min(least, least_distance(place, ball));
  return least;
}

}  // namespace minlat::bounds::segments
