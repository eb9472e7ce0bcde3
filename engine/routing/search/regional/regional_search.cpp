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
// Further offsets would mostly find what others have, or what does not go with it.
constexpr int most_offsets = 3;
constexpr double coarse_depth_share = 0.5;
// Within these limits, the two kinds of round share the work in proportion to their yields.
constexpr double least_coarse_share = 0.12;
constexpr double most_coarse_share = 0.5;
constexpr double fading_per_sweep = 3;

// Many light sweeps gain more than a few deep ones, since each cuts the route in other places.
constexpr Work first_depth = 4e-6;
constexpr double depth_growth = 1.25;
constexpr Work greatest_depth = 2e-3;

// The root passes over the whole route in each round, so rounds grow with it.
constexpr Work root_work_per_node = 1e-7;
constexpr double round_work_per_root_work = 60;
constexpr Work round_work_per_task = 0.1;
// All workers wait for the root, so each task of the width gets this many times the root's work.
constexpr double task_work_per_root_work = 0.5;

// A region's work follows what its legs cost, within these multiples of the usual.
constexpr double least_stake = 0.1;
constexpr double most_stake = 2;

double stake_of(const Region& region, const RouteSums& route) {
  double cost = 0;
  for (const int at : region) cost += route.cost_up_to(at) - route.cost_up_to(std::max(0, at - 1));
  const double usual = route.cost_up_to(route.size() - 1) * region.size() / route.size();
  return usual > 0 ? std::clamp(cost / usual, least_stake, most_stake) : 1;
}

}  // namespace

// A round searches parts of one route, which may overlap, and combines their patches.
struct RegionalSearch::Round {
  struct Part {
    std::vector<int> positions;
    Work work = 0;
  };

  const SearchRound& terms;
  const Neighbours& neighbours;
  RouteSums route;
  Random& random;
  Work work;   // that it should not exceed by much
  Work depth;  // for each node
  bool is_coarse;
  std::vector<Part> parts{};

  int region_size() const {
    return static_cast<int>(
        std::min<double>(first_region_size + depth / depth_per_added_stop, most_region_size));
  }

  // A whole multiple of the width, so that no worker waits.
  int tasks_of(int size, Work task_depth) const {
    return terms.width *
           std::max(1, static_cast<int>(work / (terms.width * (size * task_depth + set_up_work(size)))));
  }

  // Returns the work of the tasks.
  Work play(const RunBatch<PathTask>& run, Solution& best) {
    std::ranges::stable_sort(parts, std::greater(), &Part::work);
    std::vector<PathTask> tasks;
    tasks.reserve(parts.size());
    for (const Part& part : parts) {
      tasks.push_back({route.contracted(part.positions), part.work, random.next()});
      tasks.back().contracted.ties_keep_order = !is_coarse;
    }
    try {
      return combine(run(std::move(tasks)), best);
    } catch (CutShort<PathTask::Result>& cut) {
      std::vector<PathTask::Result> results;
      results.reserve(parts.size());
      for (auto& result : cut.finished) results.push_back(std::move(result).value_or(PathTask::Result()));
      if (terms.keeps_partial_gains) combine(results, best);
      throw Cancelled();
    }
  }

  Work combine(const std::vector<PathTask::Result>& results, Solution& best) const {
    std::vector<Offer> offers;
    Work done = 0;
    for (std::size_t part = 0; part < parts.size(); ++part) {
      results[part].patches.offer(parts[part].positions, offers);
      done += results[part].work;
    }
    offers =
        is_coarse ? best_combination(std::move(offers)) : greedy_combination(std::move(offers), route.size());
    best.keep_better(Solution(terms.instance, {route.patched(offers)}));
    return done;
  }
};

Work RegionalSearch::step(const SearchRound& terms, const Neighbours& neighbours,
                          const RunBatch<PathTask>& run, Random& random, Solution& best) {
  const Node nodes = terms.instance.nodes();
  const Work root_work = root_work_per_node * nodes;
  Work planned = std::max(round_work_per_task * terms.width, round_work_per_root_work * root_work);
  Work least = task_work_per_root_work * root_work * terms.width;
  if (terms.work_left) {
    least = std::min(least, *terms.work_left / 2);
    if (!terms.keeps_partial_gains) planned = std::min(planned, *terms.work_left / 2);
  }
  const Work depth = has_swept() ? std::max(depth_, least / nodes) : 0;
  const bool is_coarse = coarse_credit_ > 0 && has_swept();
  Round round{terms, neighbours, {terms.instance, best.routes.front()}, random, planned, depth, is_coarse};
  terms.cancel.poll();

  // A round that is cut short must change nothing.
  RegionalSearch next = *this;
  is_coarse ? add_windows(round) : next.add_regions(round);
  const double before = best.objective;
  const Work work = round.play(run, best) + root_work;
  *this = std::move(next);
  // A round with few tasks holds all workers all the same.
  const Work held = std::max(work, (round.parts.front().work + root_work) * lanes_of(terms.width));
  Yield& yield = is_coarse ? coarse_yield_ : region_yield_;
  const double fading = depth * nodes / (depth * nodes + fading_per_sweep * held);
  yield = {fading * yield.gain + (before - best.objective), fading * yield.work + held};
  coarse_credit_ += held * (is_coarse ? coarse_share() - 1 : coarse_share());
  return work;
}

double RegionalSearch::coarse_share() const {
  const double coarse = coarse_yield_.gain * region_yield_.work;
  const double both = coarse + region_yield_.gain * coarse_yield_.work;
  return both > 0 ? std::clamp(coarse / both, least_coarse_share, most_coarse_share) : least_coarse_share;
}

// A round ends with its sweep, unless it would then leave workers idle.
void RegionalSearch::add_regions(Round& round) {
  const RouteSums& route = round.route;
  const int size = round.region_size();
  const Work next_depth = std::clamp(round.depth * depth_growth, first_depth, greatest_depth);
  for (int count = round.tasks_of(size, round.depth); std::ssize(round.parts) < count;) {
    searched_.resize(round.terms.instance.nodes());
    const int wanted = count - static_cast<int>(round.parts.size());
    for (Region& region : pick_regions(route, round.neighbours, searched_, size, wanted, round.random)) {
      for (const int at : region) searched_[std::max(origin, route.node_at(at))] = 1;
      const Work work = round.depth * region.size() * stake_of(region, route);
      round.parts.push_back({std::move(region), work});
    }
    if (std::ssize(round.parts) == count) break;
    searched_.clear();
    depth_ = next_depth;
    // Without work a task only descends, which is done once.
    if (round.depth == 0) break;
    count = round.terms.width;
  }
}

// The route is cut into windows at a random scale, and again with other offsets while there are workers.
void RegionalSearch::add_windows(Round& round) {
  const RouteSums& route = round.route;
  const int scales = std::bit_width(static_cast<unsigned>(std::max(1, route.size() / least_window)));
  const auto size = static_cast<int>(coarse_size_factor * round.region_size());
  const Work depth = coarse_depth_share * round.depth;
  const int scale = 1 << round.random.below(scales);
  const std::size_t most = round.tasks_of(size, depth);
  for (int offset = 0; offset < most_offsets && std::ssize(round.parts) < round.terms.width; ++offset) {
    for (const Subpath window :
         cut_into_windows(route, round.random.between(scale, 2 * scale - 1), round.random)) {
      if (round.parts.size() == most) break;
      round.terms.cancel.poll();
      std::vector<int> positions = coarse_positions(route, window, round.neighbours, size, round.random);
      const Work work = depth * positions.size();
      round.parts.push_back({std::move(positions), work});
    }
  }
}

}  // namespace minlat::search
