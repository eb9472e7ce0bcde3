#pragma once

#include "cluster/crew.hpp"
#include "partition/workers.hpp"

namespace minlat {

// The threads of one process. The calling thread is one of them.
class ThreadWorkers : public Workers {
 public:
  ThreadWorkers(Subject subject, Cancel& cancel, int threads)
      : cancel_(cancel), bench_(subject, cancel), crew_(threads - 1) {}

  const Workbench& bench() const override { return bench_; }
  int count() const override { return crew_.size() + 1; }

 private:
  std::vector<std::any> run_round(const Round& round) override;

  Cancel& cancel_;
  Workbench bench_;
  Crew crew_;
};

}  // namespace minlat
