#include "engine/routing/search/regional/improve.hpp"

#include "engine/routing/search/population/island.hpp"

namespace minlat::search {
namespace {

// Below this much work for each node, a population has no time to pay off.
constexpr Work least_work_for_population = 4e-5;
constexpr double share_for_founders = 0.2;
// The first members all start from the given order, so only accepting worse tours makes them differ.
constexpr double founding_heat = 300;
constexpr double lone_heat = 1;
constexpr Work work_per_matrix_entry = 2.5e-9;

}  // namespace

Improvement improve(const Instance& instance, const ContractedRoute& contracted, Work work,
                    std::uint64_t seed, const Cancel& cancel) {
  const PathProblem problem(instance, contracted, cancel);
  const Order given = problem.given_order();
  Island island(problem, seed, cancel);
  if (work < least_work_for_population * problem.size()) {
    island.found_from(given, work, lone_heat);
  } else {
    const int members = population_for(work, problem.size());
    for (int member = 0; member < members; ++member) {
      island.found_from(given, share_for_founders * work / members, founding_heat);
    }
    island.evolve((1 - share_for_founders) * work, {});
  }
  return {island.best(), island.work() + set_up_work(problem.size())};
}

Work set_up_work(int size) { return work_per_matrix_entry * size * size; }

}  // namespace minlat::search
