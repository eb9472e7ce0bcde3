#include "engine/routing/search/fleet/fleet_search.hpp"

#include <numeric>
#include <set>

#include "engine/routing/search/fleet/division.hpp"
#include "engine/routing/search/fleet/recombine.hpp"

namespace minlat::fleet {
namespace {

// More trials would favour a child that is nearly a copy of the better parent.
constexpr int children = 6;
// Otherwise the child is stitched.
constexpr double exchange_chance = 0.6;
constexpr Work work_per_stop = 1e-7;
constexpr Work work_per_pair = 4e-10;

// Work for each stop in the first epoch, which is little more than a descent.
constexpr Work first_work_per_stop = 1e-4;
// Beyond this much for each stop, more chains and generations gain more than slower cooling.
constexpr Work ample_work_per_stop = 1e-3;
constexpr double fewest_generations = 4;
// Even so, epochs keep growing with the run: none is less than this share of it.
constexpr double least_epoch_share = 0.02;
// An epoch that would leave too little time for another becomes the last, and takes nearly all that is left.
constexpr double most_epoch_stretch = 1.3;
constexpr double last_epoch_share = 0.95;
// Until the pool is full, most chains start anew from the best, but only early in a run of known length.
constexpr double filling_share = 0.35;
constexpr double filling_restart_chance = 0.8;
constexpr double usual_restart_chance = 0.1;
// A chain with less than this share of ample work would not recover from a hot start.
constexpr double least_share_for_heat = 0.1;

// Temperatures, as powers of two of a typical leg.
constexpr double hot_level = -0.7;
constexpr double warm_level = -3;
constexpr double warm_spread = 2;
constexpr double cold_level = -7;

// Smaller cells leave too little to move, and in larger ones it takes too long to find a region.
constexpr int least_cell_stops = 250;
constexpr int most_cell_stops = 3000;
// A task's work is about this much for each stop of its cell, and within these bounds.
constexpr Work task_work_per_stop = 5e-5;
constexpr Work least_task_work = 0.015;
constexpr Work root_work_per_stop = 2e-7;
// The root checks each result against its whole band. All workers wait for that, so each task of the width
// gets this many times the root's work.
constexpr Work root_work_per_sent_stop = 5e-8;
constexpr double cell_work_per_root_work = 3;
constexpr Work least_last_work = 1e-4;
// Of a huge instance, a round takes only this many cells, times its width.
constexpr int most_cells_per_width = 4;

// Recombination takes quadratic time, and a larger instance never gets ample work anyway.
constexpr int most_recombined_stops = 20'000;
constexpr std::size_t most_pooled = 10;
// Solutions that differ in fewer of their legs compete for one place in the pool.
constexpr double least_dissimilarity = 0.1;

int divided_up(int total, int parts) { return (total + parts - 1) / parts; }

int most_cells(int stops) { return std::max(1, stops / least_cell_stops); }

// The fewest chains that give every task of a round a cell.
int fewest_chains(int stops, int width) { return divided_up(width, most_cells(stops)); }

void keep_finished_cells(const Instance& instance, std::vector<Division>& divisions,
                         const std::vector<std::pair<int, int>>& sources,
                         const CutShort<AnnealTask::Result>& cut, Solution& best) {
  std::set<int> changed;
  for (std::size_t task = 0; task < sources.size(); ++task) {
    const auto& result = cut.finished[task];
    if (!result) continue;
    divisions[sources[task].first].update(sources[task].second, result->cell);
    changed.insert(sources[task].first);
  }
  for (const int chain : changed) best.keep_better({instance, divisions[chain].routes()});
}

}  // namespace

AnnealTask::Result AnnealTask::run(const Instance& instance, const Cancel& cancel) const {
  Result result{cell};
  Random random(seed);
  result.work = anneal(instance, result.cell, cooling, random, cancel);
  return result;
}

ChildTask::Result ChildTask::run(const Instance& instance, const Cancel& cancel) const {
  Random random(seed);
  const bool exchanges = host.size() > 1 && random.chance(exchange_chance);
  Solution best;
  for (int trial = 0; trial < children; ++trial) {
    cancel.poll();
    Routes child = exchanges ? exchange_routes(instance, host, donor, random, cancel)
                             : stitch_routes(instance, donor, host, random);
    if (dissimilarity(instance, child, host) > 0 && dissimilarity(instance, child, donor) > 0) {
      best.keep_better({instance, std::move(child)});
    }
  }
  const double stops = instance.stops();
  return {best.exists() ? best.routes : host, children * stops * (work_per_stop + work_per_pair * stops)};
}

Work FleetSearch::step(const SearchRound& round, const Runners& run, std::uint64_t seed, Solution& best) {
  // A round that is cut short must change nothing.
  FleetSearch next = *this;
  next.advance(round, run, seed, best);
  const Work work = next.work_ - work_;
  *this = std::move(next);
  return work;
}

void FleetSearch::advance(const SearchRound& round, const Runners& run, std::uint64_t seed, Solution& best) {
  const auto& [instance, cancel, width, work_left, keeps_partial_gains] = round;
  Random random(seed, rounds_++);
  work_ += root_work_per_stop * instance.nodes();
  if (best.objective < best_seen_) admit(instance, best);
  if (instance.stops() == 0) {
    work_ += least_task_work;
    return;
  }
  if (chains_.empty()) begin_epoch(round, run.children, random);
  is_last_epoch_ = work_left && (is_last_epoch_ || *work_left < most_epoch_stretch * epoch_left_);
  if (is_last_epoch_) epoch_left_ = last_epoch_share * work_left.value_or(0);
  anneal_chains(round, run.annealing, random, best);
  for (Chain& chain : chains_) {
    Solution solution(instance, chain.routes);
    best.keep_better(solution);
    if (progress_ == 1) admit(instance, std::move(solution));
  }
  if (progress_ == 1) chains_.clear();
  best_seen_ = best.objective;
}

Work FleetSearch::epoch_work(int stops, int width, std::optional<Work> work_left) const {
  const Work first = first_work_per_stop * stops * fewest_chains(stops, width);
  const Work generation = ample_work_per_stop * stops * width;
  if (progress_ == 0) return first;
  if (work_left && *work_left < fewest_generations * generation) return std::max(first, *work_left);
  // At most doubling the run, so that stopping at any time loses no more than half of it.
  return std::max({first, std::min(work_left ? generation : work_, generation), least_epoch_share * work_});
}

void FleetSearch::begin_epoch(const SearchRound& round, const RunBatch<ChildTask>& run, Random& random) {
  const auto& [instance, cancel, width, work_left, keeps_partial_gains] = round;
  const int stops = instance.stops();
  epoch_left_ = epoch_work(stops, width, work_left);
  const Work ample = ample_work_per_stop * stops;
  const bool breeds = stops <= most_recombined_stops && epoch_left_ >= ample * width;
  const int chains = breeds ? width : fewest_chains(stops, width);
  const double restart_level = epoch_left_ < least_share_for_heat * ample * chains ? warm_level : hot_level;
  const bool is_filling =
      pool_.size() < most_pooled && (!work_left || work_ < filling_share * (work_ + *work_left));

  const int size = static_cast<int>(pool_.size());
  std::vector<ChildTask> tasks;
  for (int chain = 0; chain < chains; ++chain) {
    if (chains == 1 || size == 1 ||
        random.chance(is_filling ? filling_restart_chance : usual_restart_chance)) {
      chains_.push_back({pool_[0].routes, restart_level});
      continue;
    }
    const int host = random.below(1 + random.below(size));
    const int donor = (host + random.between(1, size - 1)) % size;
    tasks.push_back({pool_[host].routes, pool_[donor].routes, random.next()});
  }
  if (!tasks.empty()) {
    for (ChildTask::Result& child : run(std::move(tasks))) {
      chains_.push_back({std::move(child.routes), warm_level + warm_spread * (random.fraction() - 0.5)});
      work_ += child.work;
    }
  }
  leg_ = typical_leg(instance, pool_[0].routes);
  progress_ = 0;
  is_last_epoch_ = false;
}

void FleetSearch::anneal_chains(const SearchRound& round, const RunBatch<AnnealTask>& run, Random& random,
                                Solution& best) {
  const auto& [instance, cancel, width, work_left, keeps_partial_gains] = round;
  const int chains = static_cast<int>(chains_.size());
  const int share = divided_up(width, chains);
  const int cells =
      std::max(std::min(share, most_cells(instance.stops())), divided_up(instance.stops(), most_cell_stops));
  std::vector<Division> divisions;
  std::vector<AnnealTask> tasks;
  std::vector<std::pair<int, int>> sources;  // chain and cell
  double stops = 0;
  for (int chain = 0; chain < chains; ++chain) {
    const auto& division = divisions.emplace_back(instance, chains_[chain].routes, cells, random, cancel);
    std::vector<int> order(division.size());
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    order.resize(std::min(division.size(), most_cells_per_width * share));
    std::ranges::stable_sort(order, std::greater(), [&](int cell) { return division.free_stops(cell); });
    for (const int cell : order) {
      tasks.push_back({division.cell(cell), {}, random.next()});
      sources.emplace_back(chain, cell);
      stops += division.free_stops(cell);
    }
  }

  Work root_work = root_work_per_stop * instance.nodes() * chains;
  for (const AnnealTask& task : tasks) root_work += root_work_per_sent_stop * task.cell.stops();
  Work work = std::max({task_work_per_stop * stops, least_task_work * tasks.size(),
                        cell_work_per_root_work * root_work * std::min<double>(width, tasks.size())});
  const bool is_last = epoch_left_ < most_epoch_stretch * work;
  if (is_last) work = std::max(epoch_left_, least_last_work * tasks.size());
  const double reached = is_last ? 1 : progress_ + (1 - progress_) * work / epoch_left_;
  for (std::size_t task = 0; task < tasks.size(); ++task) {
    const double first = chains_[sources[task].first].first_level;
    tasks[task].cooling = {leg_, first + progress_ * (cold_level - first),
                           first + reached * (cold_level - first),
                           work * tasks[task].cell.free_stops() / std::max(stops, 1.0), is_last};
  }
  std::vector<AnnealTask::Result> results;
  try {
    results = run(std::move(tasks));
  } catch (const CutShort<AnnealTask::Result>& cut) {
    if (keeps_partial_gains) keep_finished_cells(instance, divisions, sources, cut, best);
    throw;
  }
  for (std::size_t task = 0; task < results.size(); ++task) {
    cancel.poll();
    divisions[sources[task].first].update(sources[task].second, results[task].cell);
    work_ += results[task].work;
  }
  for (int chain = 0; chain < chains; ++chain) chains_[chain].routes = divisions[chain].routes();
  epoch_left_ -= work;
  progress_ = reached;
}

void FleetSearch::admit(const Instance& instance, Solution solution) {
  std::erase_if(solution.routes, [](const Route& route) { return route.empty(); });
  solution.routes.resize(std::clamp(instance.stops(), 1, instance.repairmen()));
  std::vector<Solution> others;
  for (const Solution& member : pool_) {
    if (dissimilarity(instance, member.routes, solution.routes) >= least_dissimilarity) {
      others.push_back(member);
    } else if (member.objective < solution.objective) {
      return;
    }
  }
  pool_ = std::move(others);
  const auto place = std::ranges::lower_bound(pool_, solution.objective, {}, &Solution::objective);
  pool_.insert(place, std::move(solution));
  pool_.resize(std::min(pool_.size(), instance.stops() > most_recombined_stops ? 1 : most_pooled));
}

}  // namespace minlat::fleet
