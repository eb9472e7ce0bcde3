#include "engine/routing/construction/waiting_stops.hpp"

#include <limits>

#include "engine/routing/model/spatial_order.hpp"

namespace minlat::search {
namespace {

constexpr int slots_per_leaf = 8;
constexpr float farthest = std::numeric_limits<float>::infinity();

}  // namespace

struct WaitingStops::Query {
  int slot;
  std::size_t count;
  std::vector<Near>& found;

  bool wants(float rank) const { return found.size() < count || rank < found.back().rank; }

  void offer(Near near) {
    if (near.slot == slot || !wants(near.rank)) return;
    if (found.size() < count) found.push_back(near);
    std::size_t at = found.size() - 1;
    for (; at > 0 && near.rank < found[at - 1].rank; --at) found[at] = found[at - 1];
    found[at] = near;
  }
};

WaitingStops::WaitingStops(const Instance& instance)
    : instance_(instance), nodes_(spatial_order(instance.metric)), waiting_(nodes_.size(), 1) {
  const auto* points = std::get_if<PointMetric>(&instance.metric);
  if (points == nullptr) return;
  places_.resize(nodes_.size());
  const auto in_slots = [&](const std::vector<double>& axis, int dimension) {
    std::vector<double> sorted(axis.size());
    for (int slot = 0; slot < std::ssize(axis); ++slot) {
      sorted[slot] = axis[nodes_[slot]];
      places_[slot][dimension] = static_cast<float>(sorted[slot] - axis[origin]);
    }
    return sorted;
  };
  points_ = {in_slots(points->x, 0), in_slots(points->y, 1), in_slots(points->z, 2), points->norm,
             points->rounding};
  build_boxes();
}

void WaitingStops::build_boxes() {
  while (leaves_ * slots_per_leaf < slots()) leaves_ *= 2;
  boxes_.assign(2 * leaves_, {{farthest, farthest, farthest}, {-farthest, -farthest, -farthest}});
  const auto include = [](Box& box, const Box& part) {
    for (std::size_t axis = 0; axis < box.low.size(); ++axis) {
      box.low[axis] = std::min(box.low[axis], part.low[axis]);
      box.high[axis] = std::max(box.high[axis], part.high[axis]);
    }
    box.waiting += part.waiting;
  };
  for (int slot = 0; slot < slots(); ++slot)
    include(boxes_[leaves_ + slot / slots_per_leaf], {places_[slot], places_[slot], 1});
  for (int box = 2 * leaves_ - 1; box > 1; --box) include(boxes_[box / 2], boxes_[box]);
}

double WaitingStops::distance(int from, int to) const {
  return boxes_.empty() ? instance_.distance(nodes_[from], nodes_[to]) : points_(from, to);
}

void WaitingStops::take(int slot) {
  waiting_[slot] = 0;
  if (boxes_.empty()) return;
  for (int box = leaves_ + slot / slots_per_leaf; box > 0; box /= 2) --boxes_[box].waiting;
}

void WaitingStops::find_nearest(int slot, std::size_t count, std::vector<Near>& found) const {
  found.clear();
  Query query{slot, count, found};
  if (boxes_.empty()) {
    for (int other = 0; other < slots(); ++other) {
      if (is_waiting(other)) query.offer({static_cast<float>(distance(slot, other)), other});
    }
    return;
  }
  // Outwards from the slot, so that near nodes are known before the large boxes are met.
  int box = leaves_ + slot / slots_per_leaf;
  search(box, query);
  for (; box > 1; box /= 2) {
    if (query.wants(gap(box ^ 1, places_[slot]))) search(box ^ 1, query);
  }
}

float WaitingStops::gap(int box, const Place& place) const {
  float squared = 0;
  for (std::size_t axis = 0; axis < place.size(); ++axis) {
    const float apart =
        std::max(std::max(boxes_[box].low[axis] - place[axis], place[axis] - boxes_[box].high[axis]), 0.0F);
    squared += apart * apart;
  }
  return squared;
}

void WaitingStops::search(int box, Query& query) const {
  if (boxes_[box].waiting == 0) return;
  const Place& place = places_[query.slot];
  if (box >= leaves_) {
    const int first = (box - leaves_) * slots_per_leaf;
    for (int slot = first; slot < std::min(first + slots_per_leaf, slots()); ++slot) {
      if (!is_waiting(slot)) continue;
      const float x = places_[slot][0] - place[0];
      const float y = places_[slot][1] - place[1];
      const float z = places_[slot][2] - place[2];
      query.offer({x * x + y * y + z * z, slot});
    }
    return;
  }
  std::pair first(gap(2 * box, place), 2 * box);
  std::pair second(gap(2 * box + 1, place), 2 * box + 1);
  if (second.first < first.first) std::swap(first, second);
  if (query.wants(first.first)) search(first.second, query);
  if (query.wants(second.first)) search(second.second, query);
}

}  // namespace minlat::search
