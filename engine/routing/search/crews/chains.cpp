#include "engine/routing/search/crews/chains.hpp"

#include <deque>

#include "engine/routing/construction/greedy_dispatch.hpp"
#include "engine/routing/search/crews/division.hpp"
#include "engine/routing/search/crews/straighten.hpp"

namespace minlat::crews {
namespace {

// Temperatures, as powers of two of their unit. A chain with little work would not recover from a hot start.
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
// Annealing gains less than this share on a plan that has just reached the stops, and is still rough.
constexpr double rough_gain = 0.3;
constexpr double rough_progress = 0.2;
// After that it gains less than this share, times the share of the cooling that is left.
constexpr double cooling_gain = 0.04;

// Smaller cells leave too little to move.
constexpr int least_cell_stops = 150;
// With sparing bands, a cell is a group of whole routes, or else one long band.
constexpr int least_group_routes = 2;
constexpr int least_group_stops = 400;
constexpr int least_band_stops = 1500;
// In larger cells it takes too long to find a region.
constexpr int most_cell_stops = 2500;
// Of a huge instance, a round takes only this many cells for each lane.
constexpr int most_cells_per_lane = 8;
// Stops cross the borders of cells only between rounds, so a level needs a good many of them.
constexpr double rounds_per_level = 30;
constexpr Work least_work_per_stop = 1.5e-5;
constexpr Work least_work_on_bands = 0.002;
constexpr Work least_work_on_routes = 0.05;
constexpr Work ample_task_work = 0.25;
// All workers wait while the root divides the plans, so a task gets as much work, or ideally this multiple.
constexpr double ample_work_per_root_work = 20;
constexpr double straightening_share = 1e-3;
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

Routes refined(const search::ClusterLevels& levels, Routes plan, int from, int to) {
  for (Route& route : plan) route = levels.refined(std::move(route), from, to);
  return plan;
}

// A band cannot know what its haste or delay is worth if later ones have time windows.
Banding banding_of(const Instance& instance) {
  return instance.has_release_dates() || !instance.deadline.empty() ? Banding::sparing : Banding::compact;
}

// The most cells that a plan can be divided into without harm.
int most_cells(const Instance& instance, Banding banding) {
  if (banding == Banding::compact) return std::max(1, instance.stops() / least_cell_stops);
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

// These are the cells of all chains that one round anneals, the largest first.
class ChosenCells {
 public:
  // Divides the plan into `cells`, and chooses up to `most` of them.
  void add(const Instance& instance, const Routes& plan, int cells, int most, Banding banding,
           Random& random) {
    const std::span<const Cell> all = divisions_.emplace_back(instance, plan, cells, random, banding).cells();
    auto& outcomes = outcomes_.emplace_back(all.size());
    for (const int cell : random.sample(static_cast<int>(all.size()), most)) {
      choices_.push_back({&all[cell], &outcomes[cell]});
      stops_ += all[cell].stops();
    }
  }

  double count() const { return static_cast<double>(choices_.size()); }
  double stops() const { return stops_; }

  std::vector<CellTask> tasks(Cooling cooling, Work work, int width, Random& random) {
    std::ranges::stable_sort(choices_, std::greater(), [](const Choice& each) { return each.cell->stops(); });
    std::vector<CellTask> tasks;
    for (const auto [cell, outcome] : choices_) {
      // All workers wait for the longest task, unless there are enough to even out.
      cooling.work = count() <= width ? work / count() : work * cell->stops() / std::max(1.0, stops_);
      tasks.push_back({*cell, cooling, random.next()});
    }
    return tasks;
  }

  // Puts the plans together again, and adds the work of the results to `done`.
  void take_in(auto results, std::vector<Routes>& plans, Work& done) {
    for (auto choice = choices_.begin(); auto& result : results) {
      if (const auto& outcome = *choice++->outcome = std::move(result)) done += outcome->work;
    }
    for (std::size_t chain = 0; chain < plans.size(); ++chain) {
      divisions_[chain].take_in(outcomes_[chain]);
      plans[chain] = divisions_[chain].routes();
    }
  }

 private:
  struct Choice {
    const Cell* cell;
    std::optional<CellTask::Result>* outcome;
  };

  std::deque<Division> divisions_;                                     // by chain
  std::deque<std::vector<std::optional<CellTask::Result>>> outcomes_;  // by chain and cell
  std::vector<Choice> choices_;
  double stops_ = 0;
};

// The work of a round, if the whole level gets `level_work`.
Work usual_work(const ChosenCells& chosen, Work least_task_work, Work root_work, int width, Work level_work) {
  const Work held = root_work * std::min<double>(lanes_of(width), chosen.count());
  const Work least = std::max({least_work_per_stop * chosen.stops(), least_task_work * chosen.count(), held});
  const Work ample = std::max(ample_task_work * chosen.count(), ample_work_per_root_work * held);
  return std::max(least, std::min(level_work / rounds_per_level, ample));
}

}  // namespace

Chains::Chains(const SearchRound& round, const Means& means, const Solution& best, int count, Work work,
               const Cooling& cooling, bool may_cluster)
    : wanted_(count), cooling_(cooling) {
  const Work work_per_stop = work / count / std::max(1, round.instance.stops());
  if (may_cluster) level_ = top_level(round.instance, means, work_per_stop);
  const Instance& instance = level_ == 0 ? round.instance : means.levels().instance(level_);
  plans_.assign(count_on(round, instance),
                level_ == 0 ? best.routes : greedy_dispatch(instance, round.cancel));
  // The founders of a population must differ.
  const double heat =
      level_ > 0 || count > 1 ? 1 : std::min(1.0, std::sqrt(work_per_stop / work_per_stop_for_heat));
  cooling_.scale = {instance, plans_.front()};
  cooling_.hot_level = warm_level + heat * (hot_level - warm_level);
  cooling_.to = 0;
}

// Workers that the wanted chains cannot keep busy get chains of their own.
int Chains::count_on(const SearchRound& round, const Instance& level) const {
  return std::clamp(lanes_of(round.width) / most_cells(level, banding_of(level)), wanted_, most);
}

Work Chains::step(const SearchRound& round, const Means& means, Work left, Random& random, Solution& best) {
  const auto offer_plans = [&] {
    for (const Routes& plan : plans_) best.keep_better(on_stops(round.instance, means, plan));
  };
  if (level_ > 0) {
    const double share = share_of(means.levels(), level_);
    const double own = share * (1 - cooling_.to);
    left *= own / (own + 1 - share);
  }
  Work work = 0;
  try {
    const Instance& instance = level_ == 0 ? round.instance : means.levels().instance(level_);
    work = anneal_cells({instance, round.cancel, round.width, {}}, means.annealing(level_), left, random);
  } catch (const CutShort<CellTask::Result>&) {
    if (round.keeps_partial_gains) offer_plans();
    throw;
  }
  // The run may end before the chains reach the stops.
  if (level_ == 0 || cooling_.to == 1) offer_plans();
  if (level_ > 0 && cooling_.to == 1) refine(round, means.levels());
  if (may_yield_) yield_to(round.instance, best);
  return work;
}

Solution Chains::on_stops(const Instance& instance, const Means& means, const Routes& plan) const {
  if (level_ == 0) return {instance, plan};
  // The stops of a cluster may take longer than it did, and then break a limit.
  return {instance, routes_of(instance, cell_of(instance, refined(means.levels(), plan, level_, 0)))};
}

// Only the wanted number of chains go on, the best ones, and any spare chains are copies of them.
void Chains::refine(const SearchRound& round, const search::ClusterLevels& levels) {
  const int from = std::exchange(level_, level_below(levels, level_));
  const Instance& instance = levels.instance(level_);
  std::vector<Solution> ranking;
  ranking.reserve(plans_.size());
  for (Routes& plan : plans_) ranking.emplace_back(levels.instance(from), std::move(plan));
  std::ranges::stable_sort(ranking, &Solution::beats);
  plans_.resize(count_on(round, instance));
  for (std::size_t chain = 0; chain < plans_.size(); ++chain)
    plans_[chain] = refined(levels, ranking[chain % wanted_].routes, from, level_);
  may_yield_ = level_ == 0;
  cooling_.scale = {instance, plans_.front()};
  cooling_.hot_level = refining_level;
  cooling_.to = 0;
}

// Clusters may mislead, or the best plan may have had far more work. If the chains cannot catch up with it,
// it gets the rest of theirs. The founders of a population may lag, since they must differ.
void Chains::yield_to(const Instance& instance, const Solution& best) {
  const bool is_rough = cooling_.to < rough_progress || wanted_ > 1;
  const double gain = is_rough ? rough_gain : cooling_gain * (1 - cooling_.to);
  if (best.objective >= (1 - gain) * objective_of(instance, plans_.front())) return;
  std::ranges::fill(plans_, best.routes);
  cooling_.scale = {instance, best.routes};
  may_yield_ = false;
}

Work Chains::anneal_cells(const SearchRound& round, const RunBatch<CellTask>& run, Work left,
                          Random& random) {
  const Instance& instance = round.instance;
  const int chains = static_cast<int>(plans_.size());
  const int share = (lanes_of(round.width) + chains - 1) / chains;
  // More cells than lanes come in whole waves.
  const int waves = (instance.stops() / most_cell_stops + share - 1) / share;
  const Banding banding = banding_of(instance);
  const int cells = std::min(std::max(1, waves) * share, most_cells(instance, banding));
  const bool cuts_routes = banding == Banding::compact && Division::cuts_routes(instance, cells);
  // Bands would hide most of what straightening gains, so a level then begins and ends with whole routes.
  const bool straightens_apart =
      cuts_routes && is_worth_straightening(instance.stops() / instance.repairmen());
  const double last_progress = straightens_apart ? 1 - straightening_share : 1;
  const bool only_straightens = straightens_apart && (cooling_.to == 0 || cooling_.to >= last_progress);
  ChosenCells chosen;
  for (const Routes& plan : plans_) {
    round.cancel.poll();
    chosen.add(instance, plan, cells, most_cells_per_lane * share, only_straightens ? Banding::none : banding,
               random);
  }

  const Work root_work = root_work_per_stop * instance.nodes() * chains;
  const Work usual = usual_work(chosen, cuts_routes ? least_work_on_bands : least_work_on_routes, root_work,
                                round.width, left / (1 - cooling_.to));
  const bool is_last = left < 1.5 * usual;
  const Work work = only_straightens ? straightening_share * usual
                    : is_last        ? std::max(left, least_last_work)
                                     : usual;
  cooling_.from = cooling_.to;
  if (only_straightens) {
    cooling_.to = cooling_.from == 0 ? straightening_share : 1;
  } else {
    const double end = cooling_.from < last_progress ? last_progress : 1;
    cooling_.to = is_last ? end : cooling_.from + (end - cooling_.from) * work / left;
  }
  Work done = root_work;
  try {
    chosen.take_in(run(chosen.tasks(cooling_, work, round.width, random)), plans_, done);
  } catch (const CutShort<CellTask::Result>& cut) {
    chosen.take_in(cut.finished, plans_, done);
    throw;
  }
  return done;
}

}  // namespace minlat::crews
