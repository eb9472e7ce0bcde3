#include "engine/routing/search/population/island_task.hpp"

#include <numeric>

namespace minlat::search {
namespace {

// An epoch has at least this many rounds, so that news travels between the tasks.
constexpr double least_rounds = 40;
// Enough to tell common legs from rare ones, and few enough to send.
constexpr int most_guests = 32;
// The root sends the tasks one after another, so in a very wide round each must last longer.
constexpr Work task_work_per_task = 3e-4;

}  // namespace

IslandTask::Result IslandTask::run(const WholeProblem& whole, const Cancel& cancel) const {
  Island island(whole.problem(), seed, cancel);
  if (guests.empty()) {
    const Work each = work / static_cast<double>(newcomers + std::ssize(residents));
    for (const Route& route : residents) island.found_from(whole.order_of(route), each);
    for (int founded = 0; founded < newcomers; ++founded) island.found_anew(each);
  } else {
    for (const Route& route : residents) island.add_resident(whole.order_of(route));
    for (const Route& route : guests) island.add_guest(whole.order_of(route));
    island.evolve(work, cooling);
  }
  Result result{{}, whole.route_of(island.best()), island.work()};
  for (const Tour& tour : island.residents()) result.residents.push_back(whole.route_of(tour.order()));
  return result;
}

std::vector<IslandTask> plan_evolution(const Routes& members, const Epoch& epoch, int width, Random& random) {
  const int size = static_cast<int>(members.size());
  std::vector<int> deck(size);
  std::iota(deck.begin(), deck.end(), 0);
  random.shuffle(deck);
  std::vector<IslandTask> tasks(std::min(width, size));
  const int count = static_cast<int>(tasks.size());
  const Work longest = std::max(longest_island_task, task_work_per_task * count);
  const Work work = std::min(longest, epoch.length / (least_rounds * count));
  for (int index = 0; index < count; ++index) {
    IslandTask& task = tasks[index];
    const int first = size * index / count;
    const int end = size * (index + 1) / count;
    for (int card = first; card < end; ++card) task.residents.push_back(members[deck[card]]);
    const int guests = std::clamp(size - (end - first), 1, most_guests);
    for (int card = end; card < end + guests; ++card) task.guests.push_back(members[deck[card % size]]);
    task.work = work;
    task.cooling = {epoch.progress_after(0), epoch.progress_after(work * count)};
  }
  return tasks;
}

}  // namespace minlat::search
