#include "partition/routing/construction.hpp"

#include "engine/routing/construction/beam_search.hpp"
#include "engine/routing/construction/greedy_dispatch.hpp"
#include "partition/routing/search_stage.hpp"

namespace minlat {
namespace {

constexpr int usual_breadth = 32;
constexpr int least_breadth = 4;
constexpr int most_breadth = 128;
constexpr Work beam_work_per_stop = 1.2e-6;
constexpr Work work_per_path_and_stop = 4e-8;
// One worker runs the beam while the others wait, so it gets this share of the time.
constexpr double beam_share = 0.2;

}  // namespace

Solution ConstructionUnit::run(const Instance& instance, const Cancel& cancel) const {
  return {instance,
          breadth ? Routes{beam_search(instance, *breadth, cancel)} : greedy_dispatch(instance, cancel)};
}

std::vector<ConstructionUnit> construction_units(const Instance& instance, bool improves, int width,
                                                 std::optional<Work> work_left) {
  std::vector<ConstructionUnit> units{{}};
  // In a tree, greedy dispatch already finishes each branch before it leaves it.
  if (!improves || !is_long_route(instance) || std::holds_alternative<TreeMetric>(instance.metric))
    return units;
  double breadth = usual_breadth;
  if (work_left) {
    const Work for_each_stop = beam_share * *work_left / lanes_of(width) / instance.stops();
    breadth = (for_each_stop - beam_work_per_stop) / work_per_path_and_stop;
  }
  if (breadth < least_breadth) return units;
  units.insert(units.begin(), {static_cast<int>(std::min<double>(breadth, most_breadth))});
  return units;
}

}  // namespace minlat
