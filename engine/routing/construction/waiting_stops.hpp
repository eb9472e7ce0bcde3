#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/routing/model/instance.hpp"

namespace minlat::search {

// This set holds the nodes that a construction has not yet taken, and finds the nearest of them. It numbers
// them by their slot in the spatial order, so that near nodes are near in memory. Points are kept in nested
// boxes, and any other metric is scanned.
class WaitingStops {
 public:
  struct Near {
    float rank = 0;  // rises with the distance
    int slot = 0;
  };

  explicit WaitingStops(const Instance& instance);

  int slots() const { return static_cast<int>(nodes_.size()); }
  Node node_in(int slot) const { return nodes_[slot]; }
  bool is_waiting(int slot) const { return waiting_[slot] != 0; }
  double distance(int from, int to) const;

  void take(int slot);
  // The `count` nearest that wait, other than `slot` itself, nearest first.
  void find_nearest(int slot, std::size_t count, std::vector<Near>& found) const;

 private:
  using Place = std::array<float, 3>;
  struct Box {
    Place low, high;
    int waiting = 0;
  };
  struct Query;

  void build_boxes();
  float gap(int box, const Place& place) const;
  void search(int box, Query& query) const;

  const Instance& instance_;
  std::vector<Node> nodes_;
  std::vector<std::uint8_t> waiting_;
  PointMetric points_;         // by slot; empty for other metrics
  std::vector<Place> places_;  // the same in single precision, relative to the origin
  int leaves_ = 1;
  std::vector<Box> boxes_;  // a heap: box i holds boxes 2i and 2i + 1
};

}  // namespace minlat::search
