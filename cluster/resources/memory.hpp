#pragma once

#include "cluster/resources/resources.hpp"

// A process that passes the memory limit of its cgroup is killed without a word. So each takes only its
// share.
namespace minlat {

// The least bytes that a run takes.
struct MemoryNeeds {
  double each_rank = 0;
  double root = 0;  // on top of that
};

// This is what one rank may use.
struct Allotment {
  int threads = 1;
  std::optional<double> bytes{};

  void fields(auto&& field) {
    field("threads", threads);
    field("bytes", bytes);
  }
};

std::vector<int> threads_of(const std::vector<Allotment>& allotments);

struct MemoryShares {
  std::vector<Allotment> allotments;  // by rank
  std::optional<double> spare;        // what all ranks together can surely take beyond their needs
};

// Each rank gets its `threads`, or as many as its share allows. Throws MemoryError if the needs cannot be
// met.
MemoryShares share_memory(const std::vector<Resources>& ranks, const MemoryNeeds& needs,
                          const std::vector<int>& threads, bool may_lower_threads);

// From now on an allocation that would take this process past the limit throws bad_alloc.
void confine_memory(const MemoryLimit& limit);
// Gives a confined process room for the stacks of its threads, and may leave it fewer bytes. Another, such as
// a program that only hosts this library, keeps its own limits.
void reconfine_memory(const Allotment& allotment);

}  // namespace minlat
