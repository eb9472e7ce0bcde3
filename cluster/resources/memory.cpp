#include "cluster/resources/memory.hpp"

#include <fmt/format.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <map>

#include "engine/core/bytes.hpp"
#include "engine/core/errors.hpp"
#include "engine/core/ranks.hpp"

namespace minlat {
namespace {

// The rest is for the launcher, the kernel's tables and files that are being written.
constexpr double usable_share = 0.93;
// That is the program with its libraries, and a thread with the matrices of a region.
constexpr double bytes_per_process = 20 * mebibyte;
constexpr double bytes_per_thread = 20 * mebibyte;

struct Confinement {
  rlimit given{};     // to the process
  double unused = 0;  // the bytes that it had mapped at first, but not touched
  double bytes = 0;
};
constinit std::optional<Confinement> confinement;

// The kernel can only limit the memory that is mapped, and a stack is mostly not used.
void apply(const Confinement& terms, int stacks) {
  pthread_attr_t defaults;
  pthread_attr_init(&defaults);
  std::size_t stack = 0;
  pthread_attr_getstacksize(&defaults, &stack);
  pthread_attr_destroy(&defaults);
  const auto mapped = static_cast<rlim_t>(terms.bytes + terms.unused) + stack * stacks;
  const rlimit limit{std::min(terms.given.rlim_cur, mapped), terms.given.rlim_max};
  setrlimit(RLIMIT_DATA, &limit);
}

}  // namespace

std::vector<int> threads_of(const std::vector<Allotment>& allotments) {
  std::vector<int> threads(allotments.size());
  std::ranges::transform(allotments, threads.begin(), &Allotment::threads);
  return threads;
}

MemoryShares share_memory(const std::vector<Resources>& ranks, const MemoryNeeds& needs,
                          const std::vector<int>& threads, bool may_lower_threads) {
  std::map<std::pair<std::string, std::string>, std::vector<int>> groups;
  for (int rank = 0; rank < std::ssize(ranks); ++rank) {
    if (const auto& limit = ranks[rank].memory) groups[{ranks[rank].host, limit->group}].push_back(rank);
  }
  const auto need_of = [&](int rank) {
    return bytes_per_process + needs.each_rank + (rank == root_rank ? needs.root : 0);
  };
  MemoryShares shares;
  for (const int count : threads) shares.allotments.push_back({count});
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
      const double most_threads = may_lower_threads ? std::max(1.0, spare / bytes_per_thread) : threads[rank];
      shares.allotments[rank] = {static_cast<int>(std::min<double>(threads[rank], most_threads)),
                                 need_of(rank) + spare};
    }
    const double for_all = spare * static_cast<double>(ranks.size());
    shares.spare = std::min(shares.spare.value_or(for_all), for_all);
  }
  return shares;
}

void confine_memory(const MemoryLimit& limit) {
  std::array<double, 6> pages{};  // all, resident, shared, code, libraries and data
  std::ifstream figures("/proc/self/statm");
  for (double& count : pages) figures >> count;
  const double unused = std::max(0.0, pages[5] - pages[1]) * static_cast<double>(sysconf(_SC_PAGESIZE));
  Confinement& terms = confinement.emplace(Confinement{{}, unused, usable_share * limit.bytes});
  getrlimit(RLIMIT_DATA, &terms.given);
  apply(terms, 0);
}

void reconfine_memory(const Allotment& allotment) {
  if (!confinement) return;
  confinement->bytes = allotment.bytes.value_or(confinement->bytes);
  apply(*confinement, allotment.threads);
}

}  // namespace minlat
