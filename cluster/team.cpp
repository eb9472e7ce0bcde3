#include "cluster/team.hpp"

#include <csignal>

#include "cluster/cores.hpp"
#include "cluster/patience.hpp"
#include "cluster/rank_workers.hpp"
#include "cluster/thread_workers.hpp"
#include "cluster/wire.hpp"

namespace minlat {
namespace {

// From here on the root keeps a core for dealing: a unit that shared it would hold up its round.
constexpr int ranks_that_need_a_dealer = 32;

std::vector<Allowance> gather_allowances(World& world) {
  std::vector<Allowance> allowances(world.size());
  allowances[root_rank] = Allowance::of_this_process();
  const Patience patience;
  for (int missing = world.size() - 1; missing > 0;) {
    auto message = world.receive();
    if (!message) {
      patience.pause();
    } else if (message->label.topic == Topic::signal) {
      std::raise(message->label.number);
    } else {
      allowances[message->sender] = wire::unpack<Allowance>(std::move(message->bytes));
      --missing;
    }
  }
  return allowances;
}

}  // namespace

Team assemble_team(World& world, const Catalogue& catalogue, Subject subject, Cancel& cancel,
                   std::optional<int> threads) {
  const std::vector<Allowance> allowances = gather_allowances(world);
  std::vector<int> shares = threads ? std::vector<int>(allowances.size(), *threads) : share_cores(allowances);
  Team team{nullptr, std::ranges::max(shares), std::nullopt};
  if (threads != 1) team.note = pinning_note(allowances, shares);
  if (world.size() == 1) {
    team.workers = std::make_unique<ThreadWorkers>(subject, cancel, team.threads);
  } else {
    if (world.size() >= ranks_that_need_a_dealer) --shares[root_rank];
    team.workers = std::make_unique<RankWorkers>(world, catalogue, subject, cancel, std::move(shares));
  }
  return team;
}

}  // namespace minlat
