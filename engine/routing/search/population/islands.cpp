#include "engine/routing/search/population/islands.hpp"

#include <numeric>

namespace minlat::search {
namespace {

// An epoch has at least this many rounds, so that news travels between the islands.
constexpr double least_rounds = 40;
constexpr int fewest_neighbours = 3;

}  // namespace

Routes Islands::members(std::size_t count) const {
  Routes members;
  for (auto island = islands_.begin(); island != islands_.end() && members.size() < count; ++island)
    std::ranges::copy(*island->open(), std::back_inserter(members));
  return members;
}

void Islands::add(const Routes& arrivals) {
  for (std::size_t arrival = 0; arrival < arrivals.size(); ++arrival) {
    const std::size_t island = arrival % islands_.size();
    Routes members = *islands_[island].open();
    members.push_back(arrivals[arrival]);
    islands_[island] = Parcel(std::move(members));
    ++sizes_[island];
  }
}

Islands Islands::regrouped(int count) const {
  const Routes all = members();
  Islands groups;
  for (int group = 0; group < count; ++group) {
    const auto first = all.begin() + std::ssize(all) * group / count;
    const auto end = all.begin() + std::ssize(all) * (group + 1) / count;
    groups.islands_.emplace_back(Routes(first, end));
    groups.sizes_.push_back(static_cast<int>(end - first));
  }
  return groups;
}

std::vector<IslandTask> Islands::plan_evolution(const Epoch& epoch, int width, Random& random) const {
  const int count = std::min(width, std::reduce(sizes_.begin(), sizes_.end()));
  if (count != std::ssize(islands_)) return regrouped(count).plan_evolution(epoch, width, random);
  const Work work = std::min(longest_island_task, epoch.length / (least_rounds * count));
  const std::vector<int> ring = random.sample(count, count);
  std::vector<IslandTask> tasks;
  for (int place = 0; place < count; ++place) {
    IslandTask& task = tasks.emplace_back(IslandTask{
        islands_[ring[place]], {}, 0, work, {epoch.progress_after(0), epoch.progress_after(work * count)}});
    for (int step = 1, guests = 0;
         step < std::max(2, count) && (step <= fewest_neighbours || guests < most_guests); ++step) {
      task.neighbours.push_back(islands_[ring[(place + step) % count]]);
      guests += sizes_[ring[(place + step) % count]];
    }
  }
  return tasks;
}

Work Islands::play(std::vector<IslandTask> tasks, const RunBatch<IslandTask>& run, Random& random,
                   Solution& best) {
  for (IslandTask& task : tasks) {
    task.to_beat = best.objective;
    task.seed = random.next();
  }
  const std::vector<IslandTask::Result> results = run(std::move(tasks));
  *this = {};
  Work work = 0;
  for (const IslandTask::Result& result : results) {
    islands_.push_back(result.residents);
    sizes_.push_back(result.count);
    best.keep_better(result.best);
    work += result.work;
  }
  return work;
}

}  // namespace minlat::search
