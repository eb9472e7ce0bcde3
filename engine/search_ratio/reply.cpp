#include "engine/search_ratio/reply.hpp"

#include "engine/routing/construction/greedy_dispatch.hpp"
#include "engine/routing/model/solution.hpp"
#include "engine/routing/search/crews/anneal.hpp"

namespace minlat::search_ratio {
namespace {

// Temperatures, as powers of two of a typical leg. The start is a good route already.
constexpr double coolest_first_level = -4;
constexpr double warmest_first_level = -1;
constexpr Work dispatch_work_per_stop = 1e-6;

}  // namespace

Instance reweighted(Instance instance, const std::vector<double>& weights) {
  instance.weight = weights;
  return instance;
}

Reply best_reply(const Instance& instance, const ReplyTask& task, const Cancel& cancel) {
  Solution best(instance, {task.start});
  best.keep_better({instance, greedy_dispatch(instance, cancel)});
  Random random(task.seed);
  const double level = coolest_first_level + random.fraction() * (warmest_first_level - coolest_first_level);
  const crews::Annealed annealed =
      crews::anneal(instance, {instance, cancel}, crews::cell_of(instance, best.routes),
                    {.scale = {instance, best.routes}, .prices = {}, .hot_level = level, .work = task.work},
                    random, cancel);
  best.keep_better({instance, routes_of(instance, annealed.cell)});
  return {std::move(best.routes.front()), dispatch_work_per_stop * instance.nodes() + annealed.work};
}

}  // namespace minlat::search_ratio
