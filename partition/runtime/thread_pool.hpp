#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace minlat {

// Threads that run tasks in the order given. One thread owns the pool and calls these functions.
class ThreadPool {
 public:
  explicit ThreadPool(int threads);

  int size() const { return static_cast<int>(threads_.size()); }
  // Tasks that are queued or running.
  int unfinished() const { return unfinished_; }

  // `task` must not throw.
  void submit(std::function<void()> task);
  // Sleeps until fewer than `tasks` are unfinished, but no longer than `limit`.
  void await_fewer_than(int tasks, std::chrono::microseconds limit);
  // Runs body(worker, item) for each item, also on the calling thread, which is worker 0. After an exception
  // no further item begins, and it is thrown here.
  void for_each(std::size_t items, const std::function<void(int worker, std::size_t item)>& body);

 private:
  void finish();
  void work(const std::stop_token& dismissed);
  bool run_next();

  std::mutex mutex_;
  std::condition_variable_any submitted_;
  std::condition_variable finished_;
  std::deque<std::function<void()>> queue_;
  std::atomic<int> queued_ = 0;
  std::atomic<int> unfinished_ = 0;
  std::vector<std::jthread> threads_;  // last, so that they are joined first
};

}  // namespace minlat
