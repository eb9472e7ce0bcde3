#pragma once

#include <algorithm>
#include <atomic>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>

#include "engine/core/cancel.hpp"
#include "partition/runtime/thread_pool.hpp"

namespace minlat {

// A parallel loop hands out its items in order to whoever is free, until `cancel` is requested. Thread-safe.
class ParallelLoop {
 public:
  using Body = std::function<void(int worker, int item)>;

  ParallelLoop(int items, Cancel& cancel, Body body)
      : items_(items), cancel_(cancel), body_(std::move(body)) {}

  // Runs the loop on the pool and on the calling thread, which is worker 0, and then finishes it.
  void run(ThreadPool& pool);

  // The rest is for a caller who has some of the items done elsewhere.
  int untaken() const { return std::max(0, items_ - next_); }
  bool complete() const { return done_ == items_; }
  std::optional<int> take();
  void count_done() { ++done_; }
  // Runs `first` on the calling thread, and then takes items until there are no more.
  void work(int worker, std::optional<int> first) noexcept;
  // Notes the exception that is being handled, and requests `cancel`: nothing can go on without that item.
  void fail() noexcept;
  // Waits for the pool, and throws the first exception other than Cancelled.
  void finish(ThreadPool& pool);

 private:
  int items_;
  Cancel& cancel_;
  Body body_;
  std::atomic<int> next_ = 0;
  std::atomic<int> done_ = 0;
  std::mutex failing_;
  std::exception_ptr failure_;
};

}  // namespace minlat
