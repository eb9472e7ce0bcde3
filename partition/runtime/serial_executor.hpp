#pragma once

#include "partition/runtime/executor.hpp"

namespace minlat {

// Runs units one after another on the calling thread, so that a unit can hold a whole stage.
class SerialExecutor : public Executor {
 public:
  SerialExecutor(Subject subject, const Cancel& cancel) : context_(subject, cancel) {}

  const WorkerContext& context() const override { return context_; }
  int count() const override { return 1; }

 private:
  void run_round(Round& round) override {
    for (int unit = 0; unit < round.size(); ++unit) round.run(unit, context_);
  }

  WorkerContext context_;
};

}  // namespace minlat
