#include "cluster/resources/cores.hpp"

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <numeric>

#include "cluster/resources/memory.hpp"
#include "engine/core/errors.hpp"
#include "tests/support/catch.hpp"

namespace minlat {
namespace {

using Threads = std::vector<int>;

// On a host with 8 CPUs.
Resources allowed(int first_cpu, int count, const char* host = "a") {
  Resources resources;
  resources.host = host;
  resources.host_cpus = 8;
  resources.cpus.resize(count);
  std::iota(resources.cpus.begin(), resources.cpus.end(), first_cpu);
  resources.one_core = count == 1;
  return resources;
}

using Files = std::map<std::string, std::string>;

auto limit_given(const Files& files, const auto& read) {
  const auto root = std::filesystem::temp_directory_path() / ("minlat-cgroups-" + std::to_string(getpid()));
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text << '\n';
  }
  auto limit = read(root);
  std::filesystem::remove_all(root);
  return limit;
}

std::optional<double> quota_given(const Files& files) { return limit_given(files, cgroup_cpus); }

TEST_CASE("ranks on one host share its CPUs, and each has at least one thread") {
  CHECK(share_cores({allowed(0, 8)}) == Threads{8});
  CHECK(share_cores({allowed(0, 8), allowed(0, 8), allowed(0, 8)}) == Threads{3, 3, 2});
  CHECK(share_cores({allowed(0, 4), allowed(4, 4), allowed(0, 4)}) == Threads{2, 4, 2});
  CHECK(share_cores({allowed(0, 2), allowed(0, 2), allowed(0, 2)}) == Threads{1, 1, 1});
  CHECK(share_cores({allowed(0, 8), allowed(0, 8, "b"), allowed(0, 8, "b")}) == Threads{8, 4, 4});
}

TEST_CASE("a quota and Slurm's grant both limit the threads") {
  Resources limited = allowed(0, 8);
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
  std::vector<Resources> full_host;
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

TEST_CASE("so does the tightest limit of memory") {
  const auto bytes_given = [](const Files& files) {
    return limit_given(files, cgroup_memory).value_or(MemoryLimit()).bytes;
  };
  CHECK(bytes_given({{"proc/self/cgroup", "0::/job/step"},
                     {"sys/fs/cgroup/job/memory.max", "1000000"},
                     {"sys/fs/cgroup/job/step/memory.max", "max"}}) == 1e6);
  CHECK(bytes_given({{"proc/self/cgroup", "4:memory:/job"},
                     {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712"},
                     {"sys/fs/cgroup/memory/job/memory.limit_in_bytes", "5000"}}) == 5000);
  CHECK(bytes_given({{"proc/self/cgroup", "4:memory:/"},
                     {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712"}}) == 0);
}

TEST_CASE("the ranks in a cgroup share its memory, with fewer threads if need be, or are refused") {
  std::vector ranks{allowed(0, 8), allowed(0, 8), allowed(0, 8, "b"), allowed(0, 8, "c")};
  for (const int rank : {0, 1, 2}) ranks[rank].memory = {"job", 4e8};
  const Threads threads(4, 8);
  const std::vector<Allotment> shares = share_memory(ranks, {5e7, 1e8}, threads, true).allotments;
  const auto bytes = [&](int rank) { return shares[rank].bytes.value_or(0); };
  CHECK(bytes(0) - bytes(1) == Approx(1e8));
  CHECK(bytes(0) + bytes(1) == Approx(bytes(2)));
  CHECK(bytes(2) < 4e8);
  CHECK_FALSE(shares[3].bytes);
  CHECK(std::ranges::equal(shares, Threads{3, 3, 8, 8}, {}, &Allotment::threads));
  CHECK_THROWS_AS(share_memory(ranks, {2e8, 0}, threads, true), MemoryError);
}

}  // namespace
}  // namespace minlat
