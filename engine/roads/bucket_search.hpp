#pragma once

#include "engine/roads/digraph.hpp"

namespace minlat::roads {

// A bucket search finds the distances from one source to many targets. It is Dial's algorithm for real
// lengths, or delta-stepping on one thread: the vertices of a bucket are scanned in any order, and again if
// they get nearer. On a large graph that is much faster than a heap. Each thread has its own.
class alignas(64) BucketSearch {
 public:
  explicit BucketSearch(const Digraph& graph);

  // By vertex. Only the distances of the targets are sure to be final.
  const std::vector<double>& distances(Vertex source, std::span<const Vertex> targets);

 private:
  struct Entry {
    double distance;
    Vertex vertex;
  };

  void scan(const Entry& entry);
  void file(const Entry& entry);
  bool open_next_window(std::span<const Vertex> targets);

  const Digraph& graph_;
  double buckets_per_length_ = 1;
  std::vector<double> distances_;
  // The buckets cover a window of distances, and what lies beyond it waits in a heap.
  double window_start_ = 0;
  std::vector<std::vector<Entry>> buckets_;
  std::vector<Entry> beyond_, improved_;
};

}  // namespace minlat::roads
