#include "engine/routing/search/multilevel/outline_search.hpp"

#include <utility>

namespace minlat::search {
namespace {

constexpr Work shortest_epoch = 0.5;
constexpr Work first_epoch_per_node = 6e-5;
// Each epoch starts its route anew, so they must grow fast for little to be lost.
constexpr double outline_epoch_growth = 6;
constexpr double population_share = 0.25;
constexpr double refining_share = 0.25;
// The route is searched on each level that has this many times the clusters of the last one.
constexpr double growth_between_levels = 2;
constexpr std::uint64_t outline_streams = 1ULL << 32U;

// The levels on which a route from `level` is searched, ending with level 0.
std::vector<int> levels_below(const ClusterLevels& levels, int level) {
  std::vector<int> below;
  while (level > 0) {
    level = std::min(level - 1, levels.level_within(growth_between_levels * levels.instance(level).stops()));
    // Such a level would be nearly as dear as the stops themselves.
    if (3 * levels.instance(level).stops() > 2 * levels.instance(0).stops()) level = 0;
    below.push_back(level);
  }
  return below;
}

}  // namespace

bool OutlineSearch::is_due(Work searched, std::optional<Work> work_left) const {
  if (is_in_epoch() || epoch_.length == 0) return true;
  // A shorter epoch than the last would hardly beat it.
  return epoch_.spent + (searched - searched_before_) >= epoch_.length &&
         (!work_left || *work_left > epoch_.length);
}

std::optional<Route> OutlineSearch::step(const SearchRound& round, const ClusterLevels& levels,
                                         const Runners& run, const std::function<Routes()>& known,
                                         Work searched, std::uint64_t seed) {
  // A round that is cut short must change nothing.
  OutlineSearch next = *this;
  Random random(seed, outline_streams + next.rounds_++);
  if (!is_in_epoch()) next.begin_epoch(round, levels, known(), searched);
  next.epoch_.follow(round.work_left);
  std::optional<Route> ready;
  if (next.population_ ? next.evolve(round, levels, run, random) : next.refine(round, levels, run, random))
    ready = next.descend(levels);
  *this = std::move(next);
  return ready;
}

void OutlineSearch::begin_epoch(const SearchRound& round, const ClusterLevels& levels, const Routes& known,
                                Work searched) {
  const Work first =
      std::max((shortest_epoch + first_epoch_per_node * round.instance.nodes()) * head_start_of(round.width),
               outline_epoch_growth * searched);
  epoch_ = epoch_.next(first, round.work_left, outline_epoch_growth);
  searched_before_ = searched;
  population_.emplace(levels, known, population_share * epoch_.length);
}

bool OutlineSearch::evolve(const SearchRound& round, const ClusterLevels& levels, const Runners& run,
                           Random& random) {
  if (!population_) return false;
  OutlinePopulation& population = *population_;
  charge(population.step(levels, run.islands, population_share * epoch_.length, round.width, random));
  if (!population.is_done()) return false;
  level_ = population.level();
  route_ = population.best();
  population_.reset();
  stops_to_refine_ = 0;
  for (const int level : levels_below(levels, level_))
    stops_to_refine_ += level > 0 ? levels.instance(level).stops() : 0;
  return true;
}

bool OutlineSearch::refine(const SearchRound& round, const ClusterLevels& levels, const Runners& run,
                           Random& random) {
  const Instance& instance = levels.instance(level_);
  const Work budget = refining_share * epoch_.length * instance.stops() / stops_to_refine_;
  const SearchRound on_level{instance, round.cancel, round.width, std::max(0.0, budget - level_work_)};
  const Work work = regional_.step(on_level, run.neighbours(level_), run.paths(level_), random, route_);
  charge(work);
  level_work_ += work;
  return level_work_ >= budget && regional_.has_swept();
}

std::optional<Route> OutlineSearch::descend(const ClusterLevels& levels) {
  regional_ = {};
  level_work_ = 0;
  const int from = std::exchange(level_, levels_below(levels, level_).front());
  Route route = levels.refined(std::move(route_.routes.front()), from, level_);
  route_ = {};
  if (level_ == 0) return route;
  route_ = {levels.instance(level_), {std::move(route)}};
  return std::nullopt;
}

void OutlineSearch::charge(Work work) {
  epoch_.spent += work;
  work_ += work;
}

}  // namespace minlat::search
