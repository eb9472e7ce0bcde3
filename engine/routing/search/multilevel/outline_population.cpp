#include "engine/routing/search/multilevel/outline_population.hpp"

#include <cmath>

namespace minlat::search {
namespace {

// A population that has one second of work does best if it ends on this many clusters.
constexpr double clusters_for_unit_work = 1500;
constexpr double most_clusters = 3000;
constexpr double last_to_first_clusters = 4;
// It reaches the last level when this share of its work is done.
constexpr double last_move_at = 0.65;
constexpr int levels_per_move = 3;
constexpr double descent_share = 0.02;
constexpr double size_factor = 1;
constexpr int most_members = 2000;

}  // namespace

OutlinePopulation::OutlinePopulation(const ClusterLevels& levels, const Routes& founders, Work budget) {
  const double clusters = std::min(clusters_for_unit_work * std::sqrt(std::sqrt(budget)), most_clusters);
  last_level_ = std::max(1, levels.level_within(clusters));
  level_ = first_level_ = std::max(1, levels.level_within(clusters / last_to_first_clusters));
  for (const Route& route : founders) fresh_.push_back(levels.coarsened(route, level_));
  const int size =
      std::min(population_for(size_factor * budget, levels.instance(last_level_).nodes()), most_members);
  newcomers_ = std::max(size / 2, size - static_cast<int>(fresh_.size()));
}

Work OutlinePopulation::step(const ClusterLevels& levels, const RunOnLevel<IslandTask>& run, Work budget,
                             int width, Random& random) {
  epoch_.length = budget;
  const Work work =
      members_.play(fresh_.empty() ? members_.plan_evolution(epoch_, width, random) : plan_descents(width),
                    run(level_), random, best_);
  epoch_.spent += work;
  newcomers_ = 0;
  fresh_.clear();
  move_down_if_due(levels);
  return work;
}

std::vector<IslandTask> OutlinePopulation::plan_descents(int width) const {
  const int known = static_cast<int>(fresh_.size());
  // A wide round gets a member for each task.
  const int size = newcomers_ > 0 ? std::max(known + newcomers_, std::min(width, most_members)) : known;
  std::vector<IslandTask> tasks(std::min(width, size));
  std::vector<Routes> residents(tasks.size());
  for (int member = 0; member < size; ++member) {
    IslandTask& task = tasks[member % tasks.size()];
    if (member < known) {
      residents[member % tasks.size()].push_back(fresh_[member]);
    } else {
      ++task.newcomers;
    }
    task.work += descent_share * epoch_.length / size;
  }
  for (std::size_t task = 0; task < tasks.size(); ++task)
    tasks[task].residents = Parcel(std::move(residents[task]));
  return tasks;
}

void OutlinePopulation::move_down_if_due(const ClusterLevels& levels) {
  if (level_ == last_level_) return;
  const int next = std::max(last_level_, level_ - levels_per_move);
  if (epoch_.progress_after(0) < last_move_at * (first_level_ - next) / (first_level_ - last_level_)) return;
  fresh_ = std::exchange(members_, {}).members();
  for (Route& member : fresh_) member = levels.refined(std::move(member), level_, next);
  level_ = next;
  best_ = {};
}

}  // namespace minlat::search
