#include "io/roads/supervision.hpp"

#include "partition/runtime/thread_pool.hpp"

namespace minlat {

const Cancel& Supervision::stop_request() const {
  static const Cancel never;
  return cancel == nullptr ? never : *cancel;
}

roads::Workers Supervision::workers() const {
  before_threads();
  const auto for_each = [this, pool = std::make_shared<ThreadPool>(threads - 1)](
                            std::size_t items, const roads::Workers::Task& task) {
    pool->for_each(items, [&](int worker, std::size_t item) {
      stop_request().poll();
      task(worker, item);
    });
  };
  const auto employ_on = [this](roads::SearchGraph graph) {
    // A unit that fails cancels the others, so they need a Cancel even if the caller has none.
    auto own_cancel = std::make_shared<Cancel>();
    const std::shared_ptr<Executor> executor = deploy(cancel == nullptr ? *own_cancel : *cancel, threads);
    executor->share(std::move(graph));
    return roads::RowWorkers{executor->count(), [own_cancel, executor](std::vector<roads::RowTask> tasks) {
                               return executor->run(std::move(tasks));
                             }};
  };
  return {threads, for_each, employ_on, [this](double share) {
            if (on_progress) on_progress(share);
          }};
}

}  // namespace minlat
