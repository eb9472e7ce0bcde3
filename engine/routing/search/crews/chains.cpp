#include "engine/routing/search/crews/chains.hpp"

#include "engine/routing/construction/greedy_dispatch.hpp"
#include "engine/routing/search/crews/division.hpp"

namespace minlat::crews {
namespace {

// Temperatures, as powers of two of a usual leg. A chain with little work would not recover from a hot start.
constexpr double hot_level = -1;
constexpr double warm_level = -5;
constexpr Work work_per_stop_for_heat = 1e-3;
constexpr double refining_level = -3;

// The top level has about so many clusters on a route.
constexpr double top_clusters_per_route = 16;
constexpr double level_growth = 2;
constexpr int least_clustered_stops = 200;
// With less work for each stop, a chain would not get back down to them.
constexpr Work least_work_per_clustered_stop = 3e-5;
// Annealing still gains about this share on a plan that has just reached the stops.
constexpr double refining_gain = 0.1;

// Smaller groups of routes, and smaller bands of them, leave too little to move.
constexpr int least_group_routes = 2;
constexpr int least_group_stops = 400;
constexpr int least_band_stops = 1500;
// In larger cells it takes too long to find a region.
constexpr int most_cell_stops = 2500;
// Of a huge instance, a round takes only this many cells for each lane.
constexpr int most_cells_per_lane = 8;
constexpr Work task_work_per_stop = 1e-4;
constexpr Work least_task_work = 0.03;
constexpr Work least_last_work = 1e-3;
constexpr Work root_work_per_stop = 2e-7;

int top_level(const Instance& instance, const Means& means, Work work_per_stop) {
  const double clusters = top_clusters_per_route * instance.repairmen();
  if (instance.stops() < level_growth * clusters + least_clustered_stops ||
      work_per_stop < least_work_per_clustered_stop || !search::can_coarsen(instance))
    return 0;
  return means.levels().level_within(clusters);
}

int level_below(const search::ClusterLevels& levels, int level) {
  const double clusters = level_growth * levels.instance(level).stops();
  // A level with more would be nearly as dear as the stops themselves.
  return 3 * clusters > 2 * levels.instance(0).stops() ? 0
                                                       : std::min(level - 1, levels.level_within(clusters));
}

// The most cells that a plan can be divided into without harm.
int most_cells(const Instance& instance) {
  const int groups =
      std::min(instance.repairmen() / least_group_routes, instance.stops() / least_group_stops);
  return std::max({1, groups, instance.stops() / least_band_stops});
}

// The share of a level in the work of itself and all below. A cluster gets a little more than a stop.
double share_of(const search::ClusterLevels& levels, int level) {
  const auto claim = [&](int any) {
    const double root = std::sqrt(levels.instance(any).stops());
    return root * std::sqrt(root);
  };
  double claims = claim(level);
  for (int below = level; below > 0;) claims += claim(below = level_below(levels, below));
  return claim(level) / claims;
}

}  // namespace

Chains::Chains(const SearchRound& round, const Means& means, const Solution& best, int count, Work work,
               const Cooling& cooling)
    : wanted_(count), cooling_(cooling) {
  const Work work_per_stop = work / count / std::max(1, round.instance.stops());
  if (!best.shortfall) level_ = top_level(round.instance, means, work_per_stop);
  const Instance& instance = level_ == 0 ? round.instance : means.levels().instance(level_);
  plans_.assign(count_on(round, instance),
                level_ == 0 ? best.routes : greedy_dispatch(instance, round.cancel));
  const double heat = level_ > 0 ? 1 : std::min(1.0, std::sqrt(work_per_stop / work_per_stop_for_heat));
  cooling_.scale = {instance, plans_.front()};
  cooling_.hot_level = warm_level + heat * (hot_level - warm_level);
  cooling_.to = 0;
}

// Workers that the wanted chains cannot keep busy get chains of their own.
int Chains::count_on(const SearchRound& round, const Instance& level) const {
  return std::clamp(lanes_of(round.width) / most_cells(level), wanted_, most);
}

Work Chains::step(const SearchRound& round, const Means& means, Work left, Random& random, Solution& best) {
  if (level_ == 0) {
    const Work work = anneal_cells(round, means.annealing(0), left, random);
    for (const Routes& plan : plans_) best.keep_better({round.instance, plan});
    return work;
  }
  const search::ClusterLevels& levels = means.levels();
  const double share = share_of(levels, level_);
  const double own = share * (1 - cooling_.to);
  const Work work = anneal_cells({levels.instance(level_), round.cancel, round.width, std::nullopt},
                                 means.annealing(level_), left * own / (own + 1 - share), random);
  if (cooling_.to == 1) refine(round, levels, best);
  return work;
}

// Only the wanted number of chains go on, the best ones, and any spare chains are copies of them.
void Chains::refine(const SearchRound& round, const search::ClusterLevels& levels, Solution& best) {
  const int from = std::exchange(level_, level_below(levels, level_));
  const Instance& instance = levels.instance(level_);
  std::vector<Solution> ranking;
  for (Routes& plan : plans_) ranking.emplace_back(levels.instance(from), std::move(plan));
  std::ranges::stable_sort(ranking, &Solution::beats);
  const auto refined = [&](Routes plan, int level) {
    for (Route& route : plan) route = levels.refined(std::move(route), from, level);
    return plan;
  };
  plans_.resize(count_on(round, instance));
  for (std::size_t chain = 0; chain < plans_.size(); ++chain)
    plans_[chain] = refined(ranking[chain % wanted_].routes, level_);
  // The run may end before the chains reach the stops.
  const Solution rough(
      round.instance, routes_of(round.instance, cell_of(round.instance, refined(ranking.front().routes, 0))));
  // A plan that was handed in may be far better.
  if (level_ == 0 && !rough.shortfall && best.objective < (1 - refining_gain) * rough.objective)
    plans_.front() = best.routes;
  best.keep_better(rough);
  cooling_.scale = {instance, plans_.front()};
  cooling_.hot_level = refining_level;
  cooling_.to = 0;
}

Work Chains::anneal_cells(const SearchRound& round, const RunBatch<CellTask>& run, Work left,
                          Random& random) {
  const Instance& instance = round.instance;
  const int chains = static_cast<int>(plans_.size());
  const int share = (lanes_of(round.width) + chains - 1) / chains;
  const int cells = std::max({1, std::min(share, most_cells(instance)), instance.stops() / most_cell_stops});
  std::vector<Division> divisions;
  divisions.reserve(chains);
  std::vector<Cell*> chosen;
  double stops = 0;
  for (const Routes& plan : plans_) {
    round.cancel.poll();
    const std::span<Cell> all = divisions.emplace_back(instance, plan, cells, random).cells();
    for (const int cell : random.sample(static_cast<int>(all.size()), most_cells_per_lane * share)) {
      chosen.push_back(&all[cell]);
      stops += all[cell].stops();
    }
  }
  std::ranges::stable_sort(chosen, std::greater(), &Cell::stops);

  const Work root_work = root_work_per_stop * instance.nodes() * chains;
  const Work usual =
      std::max({task_work_per_stop * stops, least_task_work * static_cast<double>(chosen.size()),
                4 * root_work * std::min<double>(round.width, chosen.size())});
  const bool is_last = left < 1.5 * usual;
  const Work work = is_last ? std::max(left, least_last_work) : usual;
  cooling_.from = cooling_.to;
  cooling_.to = is_last ? 1 : cooling_.from + (1 - cooling_.from) * work / left;
  std::vector<CellTask> tasks;
  for (Cell* const cell : chosen) {
    // All workers wait for the longest task, unless there are enough to even out.
    cooling_.work = std::ssize(chosen) <= round.width ? work / static_cast<double>(chosen.size())
                                                      : work * cell->stops() / std::max(1.0, stops);
    tasks.push_back({std::move(*cell), cooling_, random.next()});
  }
  Work done = root_work;
  for (auto cell = chosen.begin(); Annealed & annealed : run(std::move(tasks))) {
    **cell++ = std::move(annealed.cell);
    done += annealed.work;
  }
  std::ranges::transform(divisions, plans_.begin(), &Division::routes);
  return done;
}

}  // namespace minlat::crews
