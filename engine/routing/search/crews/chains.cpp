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
// With less work for each stop, a chain would not get back down to them.
constexpr Work least_work_per_clustered_stop = 3e-5;
// Annealing still gains about this share on a plan that has just reached the stops.
constexpr double refining_gain = 0.1;

// In larger cells it takes too long to find a region.
constexpr int most_cell_stops = 2500;
// Of a huge instance, a round takes only this many cells, times its width.
constexpr int most_cells_per_width = 4;
constexpr Work task_work_per_stop = 1e-4;
constexpr Work least_task_work = 0.03;
constexpr Work least_last_work = 1e-3;
constexpr Work root_work_per_stop = 2e-7;

int top_level(const Instance& instance, const Means& means, Work work_per_stop) {
  const double clusters = KNOB(TOPC, top_clusters_per_route) * instance.repairmen();
  if (instance.stops() < level_growth * clusters || instance.stops() < KNOB(MLMIN, 600) || work_per_stop < least_work_per_clustered_stop ||
      !search::can_coarsen(instance))
    return 0;
  return means.levels().level_within(clusters);
}

int level_below(const search::ClusterLevels& levels, int level) {
  const double clusters = level_growth * levels.instance(level).stops();
  // A level with more would be nearly as dear as the stops themselves.
  return 3 * clusters > 2 * levels.instance(0).stops() ? 0 : std::min(level - 1, levels.level_within(clusters));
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

Chains::Chains(const SearchRound& round, const Means& means, const Solution& best, int count, Work work, const Cooling& cooling)
    : cooling_(cooling) {
  const Work work_per_stop = work / count / std::max(1, round.instance.stops());
  if (!best.shortfall) level_ = top_level(round.instance, means, work_per_stop);
  const Instance& instance = level_ == 0 ? round.instance : means.levels().instance(level_);
  plans_.assign(count, level_ == 0 ? best.routes : greedy_dispatch(instance, round.cancel));
  const double heat = level_ > 0 ? 1 : std::min(1.0, std::sqrt(work_per_stop / KNOB(HEATW, work_per_stop_for_heat)));
  cooling_.scale = {instance, plans_.front()};
  cooling_.hot_level = KNOB(WARM, warm_level) + heat * (KNOB(HOT, hot_level) - KNOB(WARM, warm_level));
  cooling_.to = 0;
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
  const Work work = anneal_cells({levels.instance(level_), round.cancel, round.width, std::nullopt}, means.annealing(level_),
                                 left * own / (own + 1 - share), random);
  if (cooling_.to == 1) refine(levels, best);
  return work;
}

void Chains::refine(const search::ClusterLevels& levels, const Solution& best) {
  const int from = std::exchange(level_, level_below(levels, level_));
  const Instance& instance = levels.instance(level_);
  for (Routes& plan : plans_) {
    for (Route& route : plan) route = levels.refined(std::move(route), from, level_);
  }
  // A plan that was handed in may be far better.
  if (level_ == 0 && best.objective < (1 - KNOB(RGAIN, refining_gain)) * objective_of(instance, plans_.front())) plans_.front() = best.routes;
  cooling_.scale = {instance, plans_.front()};
  cooling_.hot_level = KNOB(REFINE, refining_level);
  cooling_.to = 0;
}

Work Chains::anneal_cells(const SearchRound& round, const RunBatch<CellTask>& run, Work left, Random& random) {
  const Instance& instance = round.instance;
  const int chains = static_cast<int>(plans_.size());
  const int share = (round.width + chains - 1) / chains;
  const int cells =
      std::max<int>({1, std::min(share, instance.stops() / least_cell_stops), int(instance.stops() / KNOB(CELL, most_cell_stops))});
  std::vector<Division> divisions;
  divisions.reserve(chains);
  std::vector<Cell*> chosen;
  double stops = 0;
  for (const Routes& plan : plans_) {
    round.cancel.poll();
    const std::span<Cell> all = divisions.emplace_back(instance, plan, cells, random).cells();
    for (const int cell : random.sample(static_cast<int>(all.size()), KNOB(MCW, most_cells_per_width) * share)) {
      chosen.push_back(&all[cell]);
      stops += all[cell].stops();
    }
  }
  std::ranges::stable_sort(chosen, std::greater(), &Cell::stops);

  const Work root_work = root_work_per_stop * instance.nodes() * chains;
  const Work usual = std::max({KNOB(TASKW, task_work_per_stop) * stops, least_task_work * static_cast<double>(chosen.size()),
                               4 * root_work * std::min<double>(round.width, chosen.size())});
  const bool is_last = left < 1.5 * usual;
  const Work work = is_last ? std::max(left, least_last_work) : usual;
  cooling_.from = cooling_.to;
  cooling_.to = is_last ? 1 : cooling_.from + (1 - cooling_.from) * work / left;
  std::vector<CellTask> tasks;
  for (Cell* const cell : chosen) {
    cooling_.work = work * cell->stops() / std::max(1.0, stops);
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
