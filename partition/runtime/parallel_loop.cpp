#include "partition/runtime/parallel_loop.hpp"

namespace minlat {

void ParallelLoop::run(ThreadPool& pool) {
  for (int worker = 1; worker <= pool.size() && worker < items_; ++worker)
    pool.submit([this, worker] { work(worker, take()); });
  work(0, take());
  finish(pool);
}

std::optional<int> ParallelLoop::take() {
  if (cancel_.requested()) return std::nullopt;
  const int item = next_++;
  return item < items_ ? std::optional(item) : std::nullopt;
}

void ParallelLoop::work(int worker, std::optional<int> first) noexcept {
  try {
    for (auto item = first; item; item = take()) {
      body_(worker, *item);
      count_done();
    }
  } catch (...) {
    fail();
  }
}

void ParallelLoop::fail() noexcept {
  cancel_.request();
  try {
    throw;
  } catch (const Cancelled&) {
    return;
  } catch (...) {
    const std::scoped_lock lock(failing_);
    if (!failure_) failure_ = std::current_exception();
  }
}

void ParallelLoop::finish(ThreadPool& pool) {
  pool.finish();
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace minlat
