#include "partition/routing/segment_bound.hpp"

#include "engine/routing/bounds/segments/decomposition.hpp"
#include "engine/routing/bounds/segments/objective.hpp"

namespace minlat {

void SegmentBound::step(Executor& executor, int lanes, const Solution& best, double memory) {
  const WorkerContext& context = RelaxedContext::of(executor.context());
  const Instance& instance = context.instance();
  const auto& tree = context.derived<bounds::segments::BallTree>();
  if (!ascent_.is_open()) return ascent_.open(instance, tree, best.routes, context.cancel());
  const double heaviest = ascent_.heaviest();
  const auto* others = bounds::segments::has_other_terms(instance, heaviest)
                           ? &context.derived<bounds::segments::OtherTerms>()
                           : nullptr;
  std::vector<RegionUnit> units;
  std::vector<std::vector<bounds::segments::Ball>> blocks;
  for (auto& task : ascent_.plan(instance, tree, lanes, memory)) {
    blocks.push_back(own_blocks(task));
    units.push_back({std::move(task)});
  }
  ascent_.merge(instance, tree, blocks, executor.run(std::move(units)));
  if (ascent_.waiting() > 0)
    bound_ = bounds::segments::objective_bound(instance, others, heaviest, ascent_.waiting());
}

}  // namespace minlat
