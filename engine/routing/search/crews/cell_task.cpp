#include "engine/routing/search/crews/cell_task.hpp"

namespace minlat::crews {
namespace {

Score score_alone(const Instance& instance, const Cell& cell) {
  std::vector<Outcome> outcomes;
  outcomes.reserve(cell.stints.size());
  for (const Stint& stint : cell.stints) outcomes.push_back(outcome_of(instance, stint));
  return score_of(instance, cell, outcomes);
}

// From time 0 and no weight.
Shift shift_of(const Instance& instance, const Stint& stint) {
  if (!stint.band) return {};
  Shift shift{stint.band->departure};
  Node at = stint.start;
  for (const Node stop : stint.stops) {
    shift.time = instance.completion(std::exchange(at, stop), shift.time, stop);
    shift.weight += instance.latency_weight * instance.weight[stop];
  }
  if (stint.band->end) shift.time += instance.travel_time(at, *stint.band->end);
  return shift;
}

}  // namespace

CellTask::Result CellTask::run(const Instance& instance, const Obstacles& obstacles,
                               const Cancel& cancel) const {
  Random random(seed);
  Annealed annealed = anneal(instance, obstacles, cell, cooling, random, cancel);
  const Score before = score_alone(instance, cell);
  const Score after = score_alone(instance, annealed.cell);
  Result result{std::move(annealed.cell),
                after.shortfall < before.shortfall ? no_limit : before.cost - after.cost,
                {},
                annealed.work};
  for (std::size_t stint = 0; stint < cell.stints.size(); ++stint) {
    const Shift from = shift_of(instance, cell.stints[stint]);
    const Shift to = shift_of(instance, result.cell.stints[stint]);
    result.shifts.push_back({to.time - from.time, to.weight - from.weight});
  }
  return result;
}

}  // namespace minlat::crews
