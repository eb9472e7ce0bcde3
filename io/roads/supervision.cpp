#include "io/roads/supervision.hpp"

#include "partition/runtime/parallel_loop.hpp"

namespace minlat {

const Cancel& Supervision::stop_request() const {
  static const Cancel never;
  return cancel == nullptr ? never : *cancel;
}

roads::Workers Supervision::workers() const {
  const auto for_each = [this, pool = std::make_shared<ThreadPool>(threads - 1)](
                            std::size_t items, const roads::Workers::Task& task) {
    Cancel given_up;
    ParallelLoop(static_cast<int>(items), given_up, [&](int worker, int item) {
      stop_request().poll();
      task(worker, item);
    }).run(*pool);
    given_up.poll();
  };
  return {threads, for_each, [this](double share) {
            if (on_progress) on_progress(share);
          }};
}

}  // namespace minlat
