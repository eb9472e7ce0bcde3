#include "cluster/resources/cores.hpp"

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <numeric>

#include "tests/support/catch.hpp"

namespace minlat {
namespace {

using Threads = std::vector<int>;

// On a host with 8 CPUs.
CpuQuota allowed(int first_cpu, int count, const char* host = "a") {
  CpuQuota cpu_quota;
  cpu_quota.host = host;
  cpu_quota.host_cpus = 8;
  cpu_quota.cpus.resize(count);
  std::iota(cpu_quota.cpus.begin(), cpu_quota.cpus.end(), first_cpu);
  cpu_quota.one_core = count == 1;
  return cpu_quota;
}

std::optional<double> quota_given(const std::map<std::string, std::string>& files) {
  const auto root = std::filesystem::temp_directory_path() / ("minlat-cgroups-" + std::to_string(getpid()));
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text << '\n';
  }
  const auto quota = cgroup_quota(root);
  std::filesystem::remove_all(root);
  return quota;
}

TEST_CASE("ranks on one host share its CPUs, and each has at least one thread") {
  CHECK(share_cores({allowed(0, 8)}) == Threads{8});
  CHECK(share_cores({allowed(0, 8), allowed(0, 8), allowed(0, 8)}) == Threads{3, 3, 2});
  CHECK(share_cores({allowed(0, 4), allowed(4, 4), allowed(0, 4)}) == Threads{2, 4, 2});
  CHECK(share_cores({allowed(0, 2), allowed(0, 2), allowed(0, 2)}) == Threads{1, 1, 1});
  CHECK(share_cores({allowed(0, 8), allowed(0, 8, "b"), allowed(0, 8, "b")}) == Threads{8, 4, 4});
}

TEST_CASE("a quota and Slurm's grant both limit the threads") {
  CpuQuota limited = allowed(0, 8);
  limited.quota = 3;
  CHECK(share_cores({limited}) == Threads{3});
  CHECK(share_cores({limited, limited}) == Threads{2, 1});
  limited.granted = 2;
  CHECK(share_cores({limited}) == Threads{2});
  limited.quota = 0.2;
  CHECK(share_cores({limited}) == Threads{1});
}

TEST_CASE("being pinned is pointed out only where it costs something") {
  CHECK(pinning_note({allowed(0, 1), allowed(1, 1)}, {1, 1}));
  CHECK_FALSE(pinning_note({allowed(0, 4)}, {4}));
  std::vector<CpuQuota> full_host;
  for (int cpu = 0; cpu < 8; ++cpu) full_host.push_back(allowed(cpu, 1));  // NOLINT(performance-*)
  CHECK_FALSE(pinning_note(full_host, Threads(8, 1)));
  CHECK(pinning_note(full_host, Threads(8, 2)));
}

TEST_CASE("the tightest quota of a cgroup and its ancestors counts") {
  CHECK(quota_given({{"proc/self/cgroup", "0::/jobs/one/step"},
                     {"sys/fs/cgroup/jobs/cpu.max", "250000 100000"},
                     {"sys/fs/cgroup/jobs/one/cpu.max", "400000 100000"},
                     {"sys/fs/cgroup/jobs/one/step/cpu.max", "max 100000"}}) == 2.5);
  CHECK(quota_given({{"proc/self/cgroup", "3:cpuset:/\n2:cpu,cpuacct:/docker/unseen"},
                     {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000"},
                     {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000"}}) == 0.5);
  CHECK_FALSE(quota_given({{"proc/self/cgroup", "1:cpu:/"},
                           {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1"},
                           {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000"}}));
}

}  // namespace
}  // namespace minlat
