#include "partition/search_stage.hpp"

#include "engine/search/greedy_dispatch.hpp"

namespace minlat {

void SearchStage::step(Workers& workers, const Settings& /*settings*/, std::optional<Work> /*work_left*/) {
  const Instance& instance = workers.bench().instance();
  offer(Solution(instance, greedy_dispatch(instance, workers.bench().cancel())));
  work_ += 1e-6 * instance.nodes();
}

}  // namespace minlat
