#pragma once

#include <thread>

#include "partition/runtime/round_queue.hpp"

namespace minlat {

// The threads of one process. The calling thread is one of them.
class ThreadExecutor : public Executor {
 public:
  // `on_change` is the queue's.
  ThreadExecutor(
      Subject subject, Cancel& cancel, int threads, std::function<void()> on_change = [] {})
      : context_(subject, cancel),
        queue_(context_, cancel, threads, std::move(on_change)),
        threads_(threads) {
    for (int helper = 1; helper < threads; ++helper)
      helpers_.emplace_back([this](const std::stop_token& dismissed) { queue_.serve(dismissed); });
  }

  const WorkerContext& context() const override { return context_; }
  int count() const override { return threads_; }

 protected:
  RoundQueue& queue() { return queue_; }

 private:
  void run_round(Round& round) override { round.results = queue_.play(std::exchange(round, {})); }
  void count_caller(int change) override { queue_.count_caller(change); }

  WorkerContext context_;
  RoundQueue queue_;
  int threads_;
  std::vector<std::jthread> helpers_;  // last, so that they are joined first
};

}  // namespace minlat
