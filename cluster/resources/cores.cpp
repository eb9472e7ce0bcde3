#include "cluster/resources/cores.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace minlat {
namespace {

struct Host {
  std::vector<int> ranks;
  std::map<int, std::vector<int>> ranks_of_cpu;
};

std::map<std::string, Host> hosts_of(const std::vector<Resources>& ranks) {
  std::map<std::string, Host> hosts;
  for (int rank = 0; rank < std::ssize(ranks); ++rank) {
    Host& host = hosts[ranks[rank].host];
    host.ranks.push_back(rank);
    for (const int cpu : ranks[rank].cpus) host.ranks_of_cpu[cpu].push_back(rank);
  }
  return hosts;
}

// The threads of the rank at `position` among the `sharers` of a quota.
int share_of_quota(double quota, int position, int sharers) {
  return (static_cast<int>(std::lround(quota)) + sharers - 1 - position) / sharers;
}

}  // namespace

std::vector<int> share_cores(const std::vector<Resources>& ranks) {
  std::vector<int> threads(ranks.size());
  for (const auto& [name, host] : hosts_of(ranks)) {
    for (const auto& [cpu, users] : host.ranks_of_cpu) {
      ++threads[std::ranges::min(users, {}, [&](int rank) { return threads[rank]; })];
    }
    const int sharers = static_cast<int>(host.ranks.size());
    for (int position = 0; position < sharers; ++position) {
      const Resources& resources = ranks[host.ranks[position]];
      int& count = threads[host.ranks[position]];
      if (resources.quota) count = std::min(count, share_of_quota(*resources.quota, position, sharers));
      count = std::max(1, std::min(count, resources.granted.value_or(count)));
    }
  }
  return threads;
}

std::optional<std::string> pinning_note(const std::vector<Resources>& ranks,
                                        const std::vector<int>& threads) {
  const auto hosts = hosts_of(ranks);
  for (int rank = 0; rank < std::ssize(ranks); ++rank) {
    const Resources& resources = ranks[rank];
    const auto own = std::ssize(resources.cpus);
    if (!resources.one_core || own >= resources.host_cpus) continue;
    const bool leaves_cpus_idle = std::ssize(hosts.at(resources.host).ranks_of_cpu) < resources.host_cpus;
    if (!leaves_cpus_idle && threads[rank] <= own) continue;
    return fmt::format(
        "{} is pinned to one core of a host with {} CPUs. For more, use mpirun --bind-to none or srun "
        "--cpus-per-task.",
        ranks.size() == 1 ? "This process" : fmt::format("Rank {}", rank), resources.host_cpus);
  }
  return std::nullopt;
}

}  // namespace minlat
