#include "partition/search_ratio_units.hpp"

#include "engine/search/fleet/anneal.hpp"
#include "engine/search/greedy_dispatch.hpp"
#include "partition/bound_stage.hpp"
#include "partition/serial_workers.hpp"

namespace minlat {
namespace {

// Temperatures, as powers of two of a typical leg. The start is a good route already.
constexpr double coolest_first_level = -4;
constexpr double warmest_first_level = -1;
constexpr double last_level = -7;
constexpr Work dispatch_work_per_stop = 1e-6;

Instance reweighted(Instance instance, const std::vector<double>& weights) {
  instance.weight = weights;
  return instance;
}

Solution best_reply(const Instance& instance, const ReplyUnit& unit, const Cancel& cancel, Work& work) {
  Solution best(instance, {unit.start});
  best.keep_better({instance, greedy_dispatch(instance, cancel)});
  Random random(unit.seed);
  const double level = coolest_first_level + random.fraction() * (warmest_first_level - coolest_first_level);
  const fleet::Cooling cooling{fleet::typical_leg(instance, best.routes), level, last_level, unit.work, true};
  fleet::Cell cell = fleet::cell_of(instance, best.routes, 0);
  work += dispatch_work_per_stop * instance.nodes() + fleet::anneal(instance, cell, cooling, random, cancel);
  best.keep_better({instance, cell.routes()});
  return best;
}

}  // namespace

ReplyUnit::Result ReplyUnit::run(const Workbench& bench) const {
  Result result;
  result.route =
      best_reply(reweighted(bench.instance(), weights), *this, bench.cancel(), result.work).routes.front();
  return result;
}

ReplyBoundUnit::Result ReplyBoundUnit::run(const Workbench& bench) const {
  const Instance instance = reweighted(bench.instance(), reply.weights);
  Work searched = 0;
  Solution best = best_reply(instance, reply, bench.cancel(), searched);
  SerialWorkers workers(instance, bench.cancel());
  Settings settings;
  settings.seed = reply.seed;
  BoundStage stage;
  do {
    stage.step(workers, settings, best);
    best.keep_better(stage.exact());
  } while (!stage.finished() && stage.work() < work && stage.lower_bound() < enough);
  return {stage.lower_bound(), best.routes.front(), stage.finished(), searched + stage.work()};
}

}  // namespace minlat
