#include "cluster/mpi/deployment.hpp"

#include <csignal>

#include "cluster/mpi/backoff.hpp"
#include "cluster/mpi/rank_executor.hpp"
#include "cluster/mpi/wire.hpp"
#include "cluster/resources/cores.hpp"
#include "partition/runtime/thread_executor.hpp"

namespace minlat {
namespace {

// From here on the root keeps a core for dispatching: a unit that shared it would hold up its round.
constexpr int ranks_that_need_a_dispatcher = 32;

std::vector<CpuQuota> gather_cpu_quotas(World& world) {
  std::vector<CpuQuota> cpu_quotas(world.size());
  cpu_quotas[root_rank] = CpuQuota::of_this_process();
  world.send_to_workers({Topic::hello});
  const Backoff backoff;
  for (int missing = world.size() - 1; missing > 0;) {
    auto message = world.receive();
    if (!message) {
      backoff.pause();
    } else if (message->label.topic == Topic::signal) {
      std::raise(static_cast<int>(message->label.number));
    } else if (message->label.topic == Topic::hello) {
      cpu_quotas[message->sender] = wire::unpack<CpuQuota>(std::move(message->bytes));
      --missing;
    }
  }
  return cpu_quotas;
}

}  // namespace

Deployment deploy(World& world, const Catalogue& catalogue, Subject subject, Cancel& cancel,
                  std::optional<int> threads) {
  const std::vector<CpuQuota> cpu_quotas = gather_cpu_quotas(world);
  std::vector<int> shares = threads ? std::vector<int>(cpu_quotas.size(), *threads) : share_cores(cpu_quotas);
  Deployment deployment{nullptr, std::ranges::max(shares), std::nullopt};
  if (threads != 1) deployment.note = pinning_note(cpu_quotas, shares);
  if (world.size() == 1) {
    deployment.executor = std::make_unique<ThreadExecutor>(subject, cancel, deployment.threads);
  } else {
    if (world.size() >= ranks_that_need_a_dispatcher) --shares[root_rank];
    deployment.executor = rank_executor(world, catalogue, subject, cancel, std::move(shares));
  }
  return deployment;
}

}  // namespace minlat
