#pragma once

#include "cluster/mpi/catalogue.hpp"
#include "cluster/mpi/world.hpp"
#include "partition/runtime/executor.hpp"
#include "partition/runtime/thread_pool.hpp"

namespace minlat {

// The threads of every rank, as the root sees them. Its main thread hands out units as ranks
// become free, while its thread pool works like any other. The other side is in serve.hpp.
class RankExecutor : public Executor {
 public:
  // `threads` has an entry for each rank. The root's may be 0.
  RankExecutor(World& world, const Catalogue& catalogue, Subject subject, Cancel& cancel,
               std::vector<int> threads);

  const WorkerContext& context() const override { return context_; }
  int count() const override { return count_; }

 private:
  class Dispatcher;

  void run_round(Round& round) override;

  World& world_;
  const Catalogue& catalogue_;
  Cancel& cancel_;
  std::vector<int> threads_;
  int count_;
  WorkerContext context_;
  ThreadPool pool_;
};

}  // namespace minlat
