#pragma once

#include <optional>
#include <string>
#include <vector>

namespace minlat {

// A limit that all processes in a cgroup share.
struct MemoryLimit {
  std::string group;
  double bytes = 0;

  void fields(auto&& field) {
    field("group", group);
    field("bytes", bytes);
  }
};

// The processors and the memory that one process may use.
struct Resources {
  std::string host;
  int host_cpus = 1;
  std::vector<int> cpus;        // its affinity mask
  bool one_core = false;        // whether those are all the same physical core
  std::optional<double> quota;  // CPUs' worth of time, taken to be shared by the ranks on the host
  std::optional<int> granted;   // the CPUs that Slurm gave to this task
  std::optional<MemoryLimit> memory;

  static Resources of_this_process();

  void fields(auto&& field) {
    field("host", host);
    field("host_cpus", host_cpus);
    field("cpus", cpus);
    field("one_core", one_core);
    field("quota", quota);
    field("granted", granted);
    field("memory", memory);
  }
};

// The tightest limits of this process's cgroups, v1 or v2. `root` is where /proc and /sys are.
std::optional<double> cgroup_cpus(const std::string& root);
std::optional<MemoryLimit> cgroup_memory(const std::string& root);

}  // namespace minlat
