#pragma once

#include "cluster/catalogue.hpp"
#include "cluster/crew.hpp"
#include "cluster/round_board.hpp"
#include "cluster/world.hpp"

namespace minlat {

// The threads of every rank, as the root sees them. Its main thread hands out units as ranks
// become free, while its crew works like any other. The other side is in serve.hpp.
class RankWorkers : public Workers {
 public:
  // `threads` has an entry for each rank. The root's may be 0.
  RankWorkers(World& world, const Catalogue& catalogue, Subject subject, Cancel& cancel,
              std::vector<int> threads);

  const Workbench& bench() const override { return bench_; }
  int count() const override { return count_; }

 private:
  class Dealer;

  std::vector<std::any> run_round(const Round& round) override;

  World& world_;
  const Catalogue& catalogue_;
  Cancel& cancel_;
  std::vector<int> threads_;
  int count_;
  Workbench bench_;
  Crew crew_;
};

}  // namespace minlat
