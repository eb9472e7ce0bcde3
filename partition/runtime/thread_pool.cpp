#include "partition/runtime/thread_pool.hpp"

#include <utility>

#include "partition/runtime/clock.hpp"

namespace minlat {

ThreadPool::ThreadPool(int threads) {
  for (int i = 0; i < threads; ++i) {
    threads_.emplace_back([this](const std::stop_token& dismissed) { work(dismissed); });
  }
}

void ThreadPool::submit(std::function<void()> task) {
  {
    const std::scoped_lock lock(mutex_);
    queue_.push_back(std::move(task));
    ++unfinished_;
    ++queued_;
  }
  submitted_.notify_one();
}

void ThreadPool::await_fewer_than(int tasks, std::chrono::microseconds limit) {
  std::unique_lock lock(mutex_);
  finished_.wait_for(lock, limit, [&] { return unfinished_ < tasks; });
}

void ThreadPool::for_each(std::size_t items, const std::function<void(int worker, std::size_t item)>& body) {
  std::atomic<std::size_t> next = 0;
  std::vector<std::exception_ptr> failures(size() + 1);
  const auto work_as = [&](int worker) {
    try {
      for (std::size_t item = next++; item < items; item = next++) body(worker, item);
    } catch (...) {
      failures[worker] = std::current_exception();
      next = items;
    }
  };
  for (int worker = 1; worker <= size() && std::cmp_less(worker, items); ++worker)
    submit([&work_as, worker] { work_as(worker); });
  work_as(0);
  finish();
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

// Runs tasks on the calling thread too, until every task is done.
void ThreadPool::finish() {
  while (run_next()) {
  }
  const auto done = [&] { return unfinished_ == 0; };
  spin_until(done);
  std::unique_lock lock(mutex_);
  finished_.wait(lock, done);
}

void ThreadPool::work(const std::stop_token& dismissed) {
  const auto has_work = [&] { return queued_ > 0; };
  while (!dismissed.stop_requested()) {
    if (run_next()) continue;
    spin_until([&] { return has_work() || dismissed.stop_requested(); });
    std::unique_lock lock(mutex_);
    submitted_.wait(lock, dismissed, has_work);
  }
}

bool ThreadPool::run_next() {
  std::unique_lock lock(mutex_);
  if (queue_.empty()) return false;
  const std::function<void()> task = std::move(queue_.front());
  queue_.pop_front();
  --queued_;
  lock.unlock();
  task();
  lock.lock();
  --unfinished_;
  lock.unlock();
  finished_.notify_one();
  return true;
}

}  // namespace minlat
