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

// From now on an allocation that would take this process past `bytes` throws bad_alloc.
void confine_memory(double bytes, int threads);
// The same with all that the limit leaves, while the needs are not yet known.
void confine_memory(const MemoryLimit& limit, int threads);
// Whether either has been called.
bool is_memory_confined();

}  // namespace minlat
