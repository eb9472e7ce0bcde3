#include "cluster/resources/resources.hpp"

#include <fmt/format.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "cluster/mpi/launch.hpp"

namespace minlat {
namespace {

std::string first_line(const std::filesystem::path& file) {
  std::string line;
  std::getline(std::ifstream(file), line);
  return line;
}

std::vector<int> affinity_mask() {
  std::array<cpu_set_t, 8> mask{};  // room for the most CPUs that Linux supports
  if (sched_getaffinity(0, sizeof mask, mask.data()) != 0) return {0};
  std::vector<int> cpus;
  for (std::size_t cpu = 0; cpu < mask.size() * CPU_SETSIZE; ++cpu) {
    if (CPU_ISSET(cpu % CPU_SETSIZE, &mask[cpu / CPU_SETSIZE])) cpus.push_back(static_cast<int>(cpu));
  }
  return cpus;
}

bool on_one_core(const std::vector<int>& cpus) {
  const auto siblings = [](int cpu) {
    return first_line(fmt::format("/sys/devices/system/cpu/cpu{}/topology/thread_siblings_list", cpu));
  };
  if (cpus.size() == 1) return true;
  const std::string core = siblings(cpus.front());
  return !core.empty() &&
         std::all_of(cpus.begin() + 1, cpus.end(), [&](int cpu) { return siblings(cpu) == core; });
}

// No quota is written as "max" in v2 and as -1 in v1.
std::optional<double> quota_of_group(const std::filesystem::path& group, bool unified) {
  std::istringstream text(unified ? first_line(group / "cpu.max")
                                  : first_line(group / "cpu.cfs_quota_us") + " " +
                                        first_line(group / "cpu.cfs_period_us"));
  double time = 0;
  double period = 0;
  if (text >> time >> period && time > 0 && period > 0) return time / period;
  return std::nullopt;
}

// Calls visit(folder, is_v2) for each cgroup that limits this process through the controller.
void for_each_group(const std::string& root, const std::string& controller, const auto& visit) {
  std::ifstream memberships(root + "/proc/self/cgroup");
  std::string number;
  std::string controllers;
  std::string path;
  while (std::getline(memberships, number, ':') && std::getline(memberships, controllers, ':') &&
         std::getline(memberships, path)) {
    const bool unified = controllers.empty();
    if (!unified && ("," + controllers + ",").find("," + controller + ",") == std::string::npos) continue;
    const std::filesystem::path mount = root + "/sys/fs/cgroup/" + (unified ? "" : controller);
    // Ancestors limit a group too, and a container may see its own group at the top.
    for (auto group = std::filesystem::path(path).relative_path();; group = group.parent_path()) {
      visit(mount / group, unified);
      if (group.empty()) break;
    }
  }
}

}  // namespace

std::optional<double> cgroup_cpus(const std::string& root) {
  std::optional<double> tightest;
  for_each_group(root, "cpu", [&](const std::filesystem::path& group, bool unified) {
    const auto quota = quota_of_group(group, unified);
    if (quota && (!tightest || *quota < *tightest)) tightest = quota;
  });
  return tightest;
}

std::optional<MemoryLimit> cgroup_memory(const std::string& root) {
  // No limit is written as "max" in v2, and as a larger number than this in v1.
  constexpr double unlimited = 1e18;
  std::optional<MemoryLimit> tightest;
  for_each_group(root, "memory", [&](const std::filesystem::path& group, bool unified) {
    double bytes = 0;
    std::ifstream(group / (unified ? "memory.max" : "memory.limit_in_bytes")) >> bytes;
    // Of two equal limits, more processes share the ancestor's.
    if (bytes > 0 && bytes <= (tightest ? tightest->bytes : unlimited)) tightest = {group.string(), bytes};
  });
  return tightest;
}

Resources Resources::of_this_process() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  Resources resources;
  resources.host = name.data();
  resources.host_cpus = static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN));
  resources.cpus = affinity_mask();
  resources.one_core = on_one_core(resources.cpus);
  resources.quota = cgroup_cpus("");
  resources.memory = cgroup_memory("");
  if (const int cpus = environment_number("SLURM_CPUS_PER_TASK", 0); cpus > 0) resources.granted = cpus;
  return resources;
}

}  // namespace minlat
