#include "cluster/resources/memory.hpp"

#include <fmt/format.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <fstream>
#include <map>

#include "engine/core/errors.hpp"

namespace minlat {
namespace {

constexpr double mebibyte = 1 << 20;
// The rest is for the launcher, the kernel's tables and files that are being written.
constexpr double usable_share = 0.93;
// That is the program with its libraries, and a thread with the matrices of a region.
constexpr double bytes_per_process = 20 * mebibyte;
constexpr double bytes_per_thread = 20 * mebibyte;
// These are the dispatcher, a side job, the alarm and the saver.
constexpr int further_threads = 4;

constinit std::atomic<bool> is_confined = false;

}  // namespace

MemoryShares share_memory(const std::vector<Resources>& ranks, const MemoryNeeds& needs,
                          std::vector<int>& threads, bool may_lower_threads) {
  std::map<std::pair<std::string, std::string>, std::vector<int>> groups;
  for (int rank = 0; rank < std::ssize(ranks); ++rank) {
    if (const auto& limit = ranks[rank].memory) groups[{ranks[rank].host, limit->group}].push_back(rank);
  }
  const auto need_of = [&](int rank) {
    return bytes_per_process + needs.each_rank + (rank == 0 ? needs.root : 0);
  };
  MemoryShares shares{std::vector<std::optional<double>>(ranks.size()), std::nullopt};
  for (const auto& [name, members] : groups) {
    const double limit = ranks[members.front()].memory.value_or(MemoryLimit()).bytes;
    double needed = 0;
    for (const int rank : members) needed += need_of(rank);
    if (needed > usable_share * limit) {
      throw MemoryError(fmt::format(
          "this problem needs at least {:.0f} MiB{}, but the cgroup allows {:.0f} MiB. Ask for more memory{}",
          needed / usable_share / mebibyte, ranks.size() > 1 ? " on " + name.first : "", limit / mebibyte,
          members.size() > 1 ? fmt::format(", or start fewer than {} ranks there", members.size()) : ""));
    }
    const double spare = (usable_share * limit - needed) / static_cast<double>(members.size());
    for (const int rank : members) {
      shares.bytes[rank] = need_of(rank) + spare;
      if (may_lower_threads)
        threads[rank] =
            static_cast<int>(std::min<double>(threads[rank], std::max(1.0, spare / bytes_per_thread)));
    }
    const double for_all = spare * static_cast<double>(ranks.size());
    shares.spare = std::min(shares.spare.value_or(for_all), for_all);
  }
  return shares;
}

// The kernel can only limit the memory that is mapped. Stacks, and what is mapped but unused so far, come on
// top.
void confine_memory(double bytes, int threads) {
  std::array<double, 6> pages{};  // all, resident, shared, code, libraries and data
  std::ifstream figures("/proc/self/statm");
  for (double& count : pages) figures >> count;
  pthread_attr_t defaults;
  pthread_attr_init(&defaults);
  std::size_t stack = 0;
  pthread_attr_getstacksize(&defaults, &stack);
  pthread_attr_destroy(&defaults);
  static const rlimit given = [] {
    rlimit limit{};
    getrlimit(RLIMIT_DATA, &limit);
    return limit;
  }();
  const double mapped = bytes + (pages[5] - pages[1]) * static_cast<double>(sysconf(_SC_PAGESIZE)) +
                        static_cast<double>(stack) * (threads + further_threads);
  const rlimit limit{std::min(given.rlim_cur, static_cast<rlim_t>(std::max(0.0, mapped))), given.rlim_max};
  is_confined = setrlimit(RLIMIT_DATA, &limit) == 0;
}

void confine_memory(const MemoryLimit& limit, int threads) {
  confine_memory(usable_share * limit.bytes, threads);
}

bool is_memory_confined() { return is_confined; }

}  // namespace minlat
