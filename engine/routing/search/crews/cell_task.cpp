#include "engine/routing/search/crews/cell_task.hpp"

namespace minlat::crews {

CellTask::Result CellTask::run(const Instance& instance, const Obstacles& obstacles,
                               const Cancel& cancel) const {
  Random random(seed);
  Annealed annealed = anneal(instance, obstacles, cell, cooling, random, cancel);
  const std::vector<Outcome> given = outcomes_of(instance, cell);
  const std::vector<Outcome> found = outcomes_of(instance, annealed.cell);
  const Score before = score_of(instance, cell, given);
  const Score after = score_of(instance, annealed.cell, found);
  Result result{std::move(annealed.cell),
                after.shortfall < before.shortfall ? no_limit : before.cost - after.cost,
                std::vector<Shift>(given.size()), annealed.work};
  for (std::size_t stint = 0; stint < cell.stints.size(); ++stint) {
    if (cell.stints[stint].band)
      result.shifts[stint] = {found[stint].clock - given[stint].clock,
                              found[stint].weight - given[stint].weight};
  }
  return result;
}

}  // namespace minlat::crews
