#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "engine/roads/network.hpp"

namespace minlat::roads {

using Vertex = std::int32_t;

struct Arc {
  Vertex tail = 0, head = 0;
  double length = 0;

  void fields(auto&& field) {
    field("tail", tail);
    field("head", head);
    field("length", length);
  }
};

// A digraph lists the arcs that leave each vertex, in compressed sparse rows.
class Digraph {
 public:
  enum class Direction : std::uint8_t { forward, backward };
  struct Exit {
    Vertex head;
    std::int32_t arc;  // its number in the list that the graph was made from
    double length;
  };

  Digraph(Vertex vertices, std::span<const Arc> arcs, Direction direction = Direction::forward)
      : first_(vertices + 2), exits_(arcs.size()) {
    const bool is_forward = direction == Direction::forward;
    for (const Arc& arc : arcs) ++first_[(is_forward ? arc.tail : arc.head) + 2];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for (std::int32_t number = 0; const Arc& arc : arcs) {
      const auto [tail, head] = is_forward ? std::pair(arc.tail, arc.head) : std::pair(arc.head, arc.tail);
      exits_[first_[tail + 1]++] = {head, number++, arc.length};
    }
    first_.pop_back();
  }

  Vertex vertices() const { return static_cast<Vertex>(first_.size() - 1); }
  std::span<const Exit> exits(Vertex vertex) const {
    return {exits_.data() + first_[vertex], exits_.data() + first_[vertex + 1]};
  }

 private:
  std::vector<std::int32_t> first_;
  std::vector<Exit> exits_;
};

// Dijkstra's algorithm. One object serves many searches, each at the cost of the vertices that it reaches.
// Each thread has its own, in a cache line of its own.
class alignas(64) Dijkstra {
 public:
  static constexpr std::int32_t no_arc = -1;

  // Calls `settle(vertex, distance)` for the vertices in order of distance, until that returns false. It goes
  // on from them only through `relax`.
  void search(const Digraph& graph, Vertex source, auto&& settle) {
    if (std::ssize(labels_) < graph.vertices()) labels_.resize(graph.vertices());
    ++search_;
    heap_.clear();
    labels_[source] = {0, no_arc, search_};
    for (Entry next{0, source};; next = pop()) {
      if (next.distance == labels_[next.vertex].distance && !settle(next.vertex, next.distance)) return;
      if (heap_.empty()) return;
    }
  }

  // Offers the heads of `exits` a way that leaves at `departure`, if that is no longer than `limit`.
  void relax(std::span<const Digraph::Exit> exits, double departure, double limit = impassable) {
    for (const Digraph::Exit& exit : exits) {
      const double arrival = departure + exit.length;
      if (arrival > limit || arrival >= distance(exit.head)) continue;
      labels_[exit.head] = {arrival, exit.arc, search_};
      push({arrival, exit.head});
    }
  }

  // The shortest way that the last search has found so far, and its last arc.
  double distance(Vertex vertex) const {
    return labels_[vertex].search == search_ ? labels_[vertex].distance : impassable;
  }
  std::int32_t arc_into(Vertex vertex) const { return labels_[vertex].arc; }

 private:
  struct Label {
    double distance = impassable;
    std::int32_t arc = no_arc;
    std::uint32_t search = 0;  // that set it
  };
  struct Entry {
    double distance;
    Vertex vertex;
  };

  // The heap is written out, since the standard one mispredicts a branch at every level.
  void push(Entry entry) {
    heap_.push_back(entry);
    sift_up(heap_.size() - 1, entry);
  }

  void sift_up(std::size_t hole, Entry entry) {
    for (; hole > 0 && heap_[(hole - 1) / 2].distance > entry.distance; hole = (hole - 1) / 2)
      heap_[hole] = heap_[(hole - 1) / 2];
    heap_[hole] = entry;
  }

  Entry pop() {
    const Entry top = heap_.front();
    std::size_t hole = 0;
    for (std::size_t child = 1; child + 1 < heap_.size(); child = 2 * hole + 1) {
      child += static_cast<std::size_t>(heap_[child + 1].distance < heap_[child].distance);
      heap_[hole] = heap_[child];
      hole = child;
    }
    sift_up(hole, heap_.back());
    heap_.pop_back();
    return top;
  }

  std::vector<Label> labels_;
  std::vector<Entry> heap_;
  std::uint32_t search_ = 0;
};

// The number of each vertex's strongly connected component.
std::vector<std::int32_t> strong_components(Vertex vertices, std::span<const Arc> arcs);

}  // namespace minlat::roads
