#include "cluster/mpi/deployment.hpp"

#include <csignal>

#include "cluster/mpi/backoff.hpp"
#include "cluster/mpi/rank_executor.hpp"
#include "cluster/mpi/wire.hpp"
#include "cluster/resources/cores.hpp"
#include "cluster/resources/memory.hpp"
#include "engine/scheduling/model/jobs.hpp"
#include "partition/runtime/thread_executor.hpp"

namespace minlat {
namespace {

// These are for the ids, the first solution and its copies.
constexpr double root_bytes_per_node = 100;

std::vector<Resources> gather_resources(World& world) {
  std::vector<Resources> resources(world.size());
  resources[root_rank] = Resources::of_this_process();
  world.send_to_workers({Topic::hello});
  const Backoff backoff;
  for (int missing = world.size() - 1; missing > 0;) {
    auto message = world.receive();
    if (!message) {
      backoff.pause();
    } else if (message->label.topic == Topic::signal) {
      std::raise(static_cast<int>(message->label.number));
    } else if (message->label.topic == Topic::hello) {
      resources[message->sender] = wire::unpack<Resources>(std::move(message->bytes));
      --missing;
    }
  }
  return resources;
}

MemoryNeeds needs_of(Subject subject, int ranks) {
  const auto needs = [ranks](const auto* problem) -> MemoryNeeds {
    const auto bytes = static_cast<double>(wire::size_of(*problem));
    // A rank holds it twice while it travels.
    return {ranks > 1 ? 2 * bytes : bytes, root_bytes_per_node * static_cast<double>(problem->weight.size())};
  };
  return std::visit(needs, subject.held);
}

}  // namespace

Deployment deploy(World& world, const Catalogue& catalogue, Subject subject, Cancel& cancel,
                  std::optional<int> threads) {
  const std::vector<Resources> resources = gather_resources(world);
  const bool is_limited =
      std::ranges::any_of(resources, [](const Resources& rank) { return rank.memory.has_value(); });
  auto [allotments, spare] =
      share_memory(resources, is_limited ? needs_of(subject, world.size()) : MemoryNeeds(),
                   threads ? std::vector<int>(resources.size(), *threads) : share_cores(resources), !threads);
  reconfine_memory(allotments[root_rank]);
  const std::vector<int> shares = threads_of(allotments);
  Deployment deployment{nullptr, std::ranges::max(shares), std::nullopt, spare};
  if (threads != 1) deployment.note = pinning_note(resources, shares);
  if (world.size() == 1) {
    deployment.executor = std::make_unique<ThreadExecutor>(subject, cancel, deployment.threads);
  } else {
    if (world.size() >= cores_that_need_a_dispatcher) --allotments[root_rank].threads;
    deployment.executor = rank_executor(world, catalogue, subject, cancel, allotments);
  }
  return deployment;
}

}  // namespace minlat
