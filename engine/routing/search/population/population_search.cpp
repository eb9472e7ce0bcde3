#include "engine/routing/search/population/population_search.hpp"

namespace minlat::search {
namespace {

// Before any population, the given routes are searched for a moment: that has most of the gain.
constexpr Work opening_work_per_stop = 1e-5;
constexpr Work first_epoch_per_stop = 1e-4;
constexpr double founding_share = 0.02;
// Earlier champions join this late, so that they cannot take over before rivals have grown.
constexpr double champions_join_at = 0.6;
constexpr std::size_t most_champions = 4;
// Bounds the memory and the checkpoint of a very long run, unless more tasks need members.
constexpr int most_stops_in_population = 4'000'000;

// On a small instance a large population always settles on the same route, and small ones try their luck
// elsewhere. They take the time of a run until this many times their work is left for the last epoch.
constexpr int most_stops_for_restarts = 400;
constexpr Work restart_per_stop = 1e-3;
constexpr double restarts_in_last_epoch = 15;

// The work of such a restart, if there is time for one.
std::optional<Work> restart_work(const SearchRound& round) {
  if (!round.work_left || round.instance.stops() > most_stops_for_restarts) return std::nullopt;
  const Work work = restart_per_stop * std::max(round.instance.stops(), 100) * std::max(1, round.width / 4);
  return *round.work_left > restarts_in_last_epoch * work ? std::optional(work) : std::nullopt;
}

}  // namespace

Work PopulationSearch::step(const SearchRound& round, const RunBatch<IslandTask>& run, Random& random,
                            Solution& best) {
  const auto& [instance, cancel, width, work_left, keeps_partial_gains] = round;
  Epoch epoch = epoch_;
  epoch.follow(work_left);
  const bool opening = members_.empty();
  const bool founding = !opening && epoch.is_over();
  if (founding) epoch = epoch.next(first_epoch_per_stop * instance.stops() * head_start_of(width), work_left);
  const std::optional<Work> restart = restart_work(round);
  if (founding && restart && epoch.length > *restart) epoch = {.length = *restart};

  std::vector<IslandTask> tasks;
  if (opening) {
    tasks.assign(width, {.residents = Parcel(best.routes), .work = opening_work_per_stop * instance.stops()});
  } else if (founding) {
    const int size =
        std::min(population_for(epoch.length, instance.nodes()), most_stops_in_population / instance.nodes());
    tasks.assign(width, {.newcomers = (size + width - 1) / width,
                         .work = std::min(longest_island_task, founding_share * epoch.length / width)});
  } else {
    tasks = members_.plan_evolution(epoch, width, random);
  }
  Solution champion = founding ? Solution() : champion_;
  Work work = 0;
  try {
    work = members_.play(std::move(tasks), run, random, champion);
  } catch (const CutShort<IslandTask::Result>& cut) {
    for (const auto& result : cut.finished) {
      if (result && keeps_partial_gains) best.keep_better(result->best);
    }
    throw;
  }

  if (founding) retire_champion();
  champion_ = std::move(champion);
  best.keep_better(champion_);
  if (!opening) {
    const bool stays_apart = restart && epoch.length == *restart;
    if (!stays_apart && epoch.progress_after(0) < champions_join_at &&
        epoch.progress_after(work) >= champions_join_at)
      admit_champions(best);
    epoch.spent += work;
  }
  epoch_ = epoch;
  return work;
}

void PopulationSearch::retire_champion() {
  if (std::ranges::count(champions_, champion_.routes.front()) == 0)
    champions_.push_back(champion_.routes.front());
  if (champions_.size() > most_champions) champions_.erase(champions_.begin());
}

void PopulationSearch::admit_champions(const Solution& best) {
  Routes arrivals = champions_;
  if (best.beats(champion_) && std::ranges::count(arrivals, best.routes.front()) == 0)
    arrivals.push_back(best.routes.front());
  members_.add(arrivals);
}

void PopulationSearch::adopt(const std::vector<Solution>& pool) {
  for (const Solution& solution : pool) {
    if (solution.routes.size() == 1) champions_.insert(champions_.begin(), solution.routes.front());
  }
}

Routes PopulationSearch::sample() const {
  Routes sample = champions_;
  const Routes members = members_.members(most_champions);
  sample.insert(sample.end(), members.begin(), members.begin() + std::min(members.size(), most_champions));
  return sample;
}

}  // namespace minlat::search
