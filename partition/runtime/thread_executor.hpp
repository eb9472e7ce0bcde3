#pragma once

#include "partition/runtime/executor.hpp"
#include "partition/runtime/parallel_loop.hpp"

namespace minlat {

// The threads of one process. The calling thread is one of them.
class ThreadExecutor : public Executor {
 public:
  ThreadExecutor(Subject subject, Cancel& cancel, int threads)
      : cancel_(cancel), context_(subject, cancel), pool_(threads - 1) {}

  const WorkerContext& context() const override { return context_; }
  int count() const override { return pool_.size() + 1; }

 private:
  void run_round(Round& round) override {
    ParallelLoop(round.size(), cancel_, [&](int /*worker*/, int unit) {
      round.run(unit, context_);
    }).run(pool_);
  }

  Cancel& cancel_;
  WorkerContext context_;
  ThreadPool pool_;
};

}  // namespace minlat
