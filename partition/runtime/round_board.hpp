#pragma once

#include <atomic>
#include <mutex>
#include <optional>

#include "partition/runtime/executor.hpp"
#include "partition/runtime/failure.hpp"

namespace minlat {

// The state of a round in progress: which unit is next, and what has come back. Thread-safe.
class RoundBoard {
 public:
  RoundBoard(const Round& round, const WorkerContext& context, Cancel& cancel)
      : round_(round), context_(context), cancel_(cancel), results_(round.units.size()) {}

  int size() const { return static_cast<int>(results_.size()); }
  int untaken() const { return std::max(0, size() - next_); }
  bool complete() const { return delivered_ == size(); }

  // The next unit, unless all are taken or the round is cancelled.
  std::optional<int> take();
  void deliver(int unit, std::any result);
  // Cancels the round and with it the run: nothing can go on without that unit's result.
  void fail(Failure failure);

  // Runs `first` on the calling thread, and then takes units until there are no more.
  void work(std::optional<int> first) noexcept;

  // Call this once no thread works any more. Throws the first failure. A missing result is empty.
  std::vector<std::any> results() &&;

 private:
  const Round& round_;
  const WorkerContext& context_;
  Cancel& cancel_;
  std::vector<std::any> results_;
  std::atomic<int> next_ = 0;
  std::atomic<int> delivered_ = 0;
  std::mutex failing_;
  std::optional<Failure> failure_;
};

}  // namespace minlat
