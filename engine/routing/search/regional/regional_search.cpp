#include "engine/routing/search/regional/regional_search.hpp"

#include <bit>

#include "engine/routing/search/regional/regions.hpp"

namespace minlat::search {
namespace {

// Setting a region up takes time with the square of its size, so light sweeps have small regions. They do not
// shrink to fill a wide round, since several searches of a large region gain more.
constexpr int first_region_size = 600;
constexpr int most_region_size = 1000;
constexpr Work depth_per_added_stop = 5e-8;
constexpr double coarse_size_factor = 2;
// A shorter window would be searched nearly stop by stop, which regions do better.
constexpr int least_window = 4000;
constexpr double coarse_depth_share = 0.5;
// Within these limits, the two kinds of round share the work in proportion to their yields.
constexpr double least_coarse_share = 0.2;
constexpr double most_coarse_share = 0.5;
constexpr double yield_fading = 0.8;

// Many light sweeps gain more than a few deep ones, since each cuts the route in other places.
constexpr Work first_depth = 4e-6;
constexpr double depth_growth = 1.12;
constexpr Work greatest_depth = 2e-3;

// The root passes over the whole route in each round, so rounds grow with it.
constexpr Work root_work_per_node = 1e-7;
constexpr double round_work_per_root_work = 60;
constexpr Work round_work_per_task = 0.1;
// All workers wait for the root, so each task of the width gets this many times the root's work.
constexpr double task_work_per_root_work = 5;

// A region's work follows what its legs cost, within these multiples of the usual.
constexpr double least_stake = 0.1;
constexpr double most_stake = 2;

double stake_of(const Region& region, const RouteSums& route) {
  double cost = 0;
  for (const int at : region) cost += route.cost_up_to(at) - route.cost_up_to(std::max(0, at - 1));
  const double usual = route.cost_up_to(route.size() - 1) * region.size() / route.size();
  return usual > 0 ? std::clamp(cost / usual, least_stake, most_stake) : 1;
}

// Long tasks must start first.
void sort_by_work(std::vector<Region>& regions, auto work_for) {
  std::vector<std::pair<Work, Region>> ranked;
  for (Region& region : regions) {
    const Work work = work_for(region);
    ranked.emplace_back(work, std::move(region));
  }
  std::ranges::sort(ranked, std::greater());
  for (std::size_t place = 0; place < ranked.size(); ++place)
    regions[place] = std::move(ranked[place].second);
}

}  // namespace

struct RegionalSearch::Round {
  const SearchRound& terms;
  const RunBatch<PathTask>& run;
  const Neighbours& neighbours;
  RouteSums route;
  Random& random;
  Work work;   // that it should not exceed by much
  Work depth;  // for each node

  int region_size() const {
    return static_cast<int>(
        std::min<double>(first_region_size + depth / depth_per_added_stop, most_region_size));
  }

  // A whole multiple of the width, so that no worker waits.
  int tasks_of(int size, Work task_depth) const {
    return terms.width *
           std::max(1, static_cast<int>(work / (terms.width * (size * task_depth + set_up_work(size)))));
  }

  PathResults play(std::vector<PathTask> tasks) const {
    PathResults results = run_path_tasks(std::move(tasks), terms.width, run, random);
    if (results.is_cut_short && !terms.keeps_partial_gains) throw Cancelled();
    return results;
  }
};

Work RegionalSearch::step(const SearchRound& terms, const Neighbours& neighbours,
                          const RunBatch<PathTask>& run, Random& random, Solution& best) {
  const Node nodes = terms.instance.nodes();
  const Work root_work = root_work_per_node * nodes;
  Work planned = std::max(round_work_per_task * terms.width, round_work_per_root_work * root_work);
  Work least = task_work_per_root_work * root_work * std::min(terms.width, nodes / first_region_size);
  planned = std::max(planned, least);
  if (terms.work_left) {
    least = std::min(least, *terms.work_left / 2);
    if (!terms.keeps_partial_gains) planned = std::min(planned, *terms.work_left / 2);
  }
  const Work depth = has_swept() ? std::max(depth_, least / nodes) : 0;
  const Round round{terms, run, neighbours, {terms.instance, best.routes.front()}, random, planned, depth};
  terms.cancel.poll();

  const bool coarse = coarse_credit_ > 0 && has_swept();
  const double before = best.objective;
  const PathResults results = coarse ? search_coarse(round, best) : search_regions(round, best);
  // There are about two tasks for each worker. A round with few tasks holds all of them all the same.
  const Work held = std::max(results.work, (results.span + root_work) * terms.width / 2);
  Yield& yield = coarse ? coarse_yield_ : region_yield_;
  yield = {yield_fading * yield.gain + (before - best.objective), yield_fading * yield.work + held};
  coarse_credit_ += held * (coarse ? coarse_share() - 1 : coarse_share());
  return results.work + root_work;
}

double RegionalSearch::coarse_share() const {
  const double coarse = coarse_yield_.gain * region_yield_.work;
  const double both = coarse + region_yield_.gain * coarse_yield_.work;
  return both > 0 ? std::clamp(coarse / both, least_coarse_share, most_coarse_share) : least_coarse_share;
}

PathResults RegionalSearch::search_regions(const Round& round, Solution& best) {
  const Instance& instance = round.terms.instance;
  std::vector<std::uint8_t> searched = searched_;
  searched.resize(instance.nodes());
  const int size = round.region_size();
  const int count = round.tasks_of(size, round.depth);
  auto regions = pick_regions(round.route, round.neighbours, searched, size, count, round.random);
  const auto work_for = [&](const Region& region) {
    return round.depth * region.size() * stake_of(region, round.route);
  };
  sort_by_work(regions, work_for);
  std::vector<PathTask> tasks;
  for (const Region& region : regions) {
    tasks.push_back({round.route.contracted(region), work_for(region), round.random.next()});
    tasks.back().contracted.ties_keep_order = true;
    for (const int at : region) searched[std::max(origin, round.route.node_at(at))] = 1;
  }
  PathResults results = round.play(std::move(tasks));
  std::vector<Order> orders(regions.size());
  std::ranges::transform(results.improvements, orders.begin(), &Improvement::order);
  best.keep_better(Solution(instance, {merge_regions(round.route, regions, orders)}));
  if (results.is_cut_short) throw Cancelled();
  searched_ = std::move(searched);
  if (std::ssize(regions) < count) {
    searched_.clear();
    depth_ = std::clamp(depth_ * depth_growth, first_depth, greatest_depth);
  }
  return results;
}

// The route is cut into windows at a random scale. They are independent, so all their gains add up.
PathResults RegionalSearch::search_coarse(const Round& round, Solution& best) const {
  const RouteSums& route = round.route;
  const int scales = std::bit_width(static_cast<unsigned>(std::max(1, route.size() / least_window)));
  const int scale = 1 << round.random.below(scales);
  std::vector<Subpath> windows =
      cut_into_windows(route, round.random.between(scale, 2 * scale - 1), round.random);
  const auto size = static_cast<int>(coarse_size_factor * round.region_size());
  const Work depth = coarse_depth_share * round.depth;
  windows.resize(std::min<std::size_t>(windows.size(), round.tasks_of(size, depth)));
  std::vector<std::vector<int>> positions;
  std::vector<PathTask> tasks;
  for (const Subpath window : windows) {
    positions.push_back(coarse_positions(route, window, round.neighbours, size, round.random));
    tasks.push_back(
        {route.contracted(positions.back()), depth * positions.back().size(), round.random.next()});
  }
  PathResults results = round.play(std::move(tasks));
  Route improved = best.routes.front();
  for (std::size_t window = 0; window < windows.size(); ++window)
    route.expand(positions[window], results.improvements[window].order, improved);
  best.keep_better(Solution(round.terms.instance, {std::move(improved)}));
  if (results.is_cut_short) throw Cancelled();
  return results;
}

}  // namespace minlat::search
