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

struct MemoryShares {
  std::vector<std::optional<double>> bytes;  // by rank, if it has a limit
  std::optional<double> spare;               // what all ranks together can surely take beyond their needs
};

// Lowers the `threads` of each rank to what its share allows, if it `may`. Throws MemoryError if the needs
// cannot be met.
MemoryShares share_memory(const std::vector<Resources>& ranks, const MemoryNeeds& needs,
                          std::vector<int>& threads, bool may_lower_threads);

// From now on an allocation that would take this process past the limit throws bad_alloc.
void confine_memory(const MemoryLimit& limit);
// Gives a confined process room for the stacks of its threads, and may leave it fewer bytes. Another, such as
// a program that only hosts this library, keeps its own limits.
void reconfine_memory(int threads, std::optional<double> bytes = std::nullopt);

}  // namespace minlat
