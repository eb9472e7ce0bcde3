#include "io/roads/supervision.hpp"

#include <atomic>
#include <future>
#include <utility>
#include <vector>

namespace minlat {

const Cancel& Supervision::stop_request() const {
  static const Cancel never;
  return cancel == nullptr ? never : *cancel;
}

roads::Workers Supervision::workers() const {
  const auto for_each = [this](std::size_t items, const roads::Workers::Task& task) {
    std::atomic<std::size_t> next = 0;
    const auto work = [&](int worker) {
      try {
        for (std::size_t item = next++; item < items; item = next++) {
          stop_request().poll();
          task(worker, item);
        }
      } catch (...) {
        next = items;  // the others need not go on
        throw;
      }
    };
    std::vector<std::future<void>> others;
    for (int worker = 1; worker < threads && std::cmp_less(worker, items); ++worker)
      others.push_back(std::async(std::launch::async, work, worker));
    work(0);
    for (std::future<void>& other : others) other.get();
  };
  return {threads, for_each, [this](double share) {
            if (on_progress) on_progress(share);
          }};
}

}  // namespace minlat
