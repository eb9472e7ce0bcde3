#pragma once

#include <any>
#include <functional>
#include <future>

#include "partition/runtime/executor.hpp"

namespace minlat {

// A side job plays rounds on a thread of its own, while its owner plays others. The two share the workers
// evenly, and each fills the gaps that the other leaves.
class SideJob {
 public:
  // `cancel` is the executor's. A job that is still there in the end is stopped by it.
  SideJob(Executor& executor, Cancel& cancel) : executor_(executor), cancel_(cancel) {}
  SideJob(const SideJob&) = delete;
  SideJob& operator=(const SideJob&) = delete;
  ~SideJob() {
    if (has_begun() && !is_done()) cancel_.request();
  }

  // A single worker has no gaps to fill.
  bool can_begin() const { return !has_begun() && executor_.count() > 1; }
  bool has_begun() const { return outcome_.valid(); }
  bool is_done() const {
    return has_begun() && outcome_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  }

  void begin(std::function<std::any()> job) {
    outcome_ = std::async(std::launch::async, [this, job = std::move(job)] {
      const Counted caller(executor_, 1);
      return job();
    });
  }

  // Waits for the job, and returns or throws what it did.
  std::any finish() {
    const Counted waiter(executor_, -1);
    return outcome_.get();
  }

 private:
  struct Counted {
    Counted(Executor& given, int by) : executor(given), change(by) { executor.count_caller(change); }
    Counted(const Counted&) = delete;
    Counted& operator=(const Counted&) = delete;
    ~Counted() { executor.count_caller(-change); }

    Executor& executor;
    int change;
  };

  Executor& executor_;
  Cancel& cancel_;
  std::future<std::any> outcome_;
};

}  // namespace minlat
