#include "engine/routing/bounds/ng_route/prover.hpp"

#include "engine/routing/bounds/precision.hpp"

namespace minlat::bounds::ng_route {
namespace {

// Beyond these a proof would be too large to keep, and branches are no longer split.
constexpr double most_multipliers = 2e6;
constexpr std::size_t most_open_arcs = 20'000'000;
// A branch that cannot be split is given up after this many stalls.
constexpr int most_stalls = 200;

double cutoff_for(const Instance& instance, double ceiling) {
  constexpr double beyond_rounding = 0.01;
  const double tolerated = ceiling * (1 - optimality_tolerance / 2);
  if (!has_whole_objective(instance)) return tolerated;
  return std::min(tolerated, std::ceil(tolerated) - 1 + beyond_rounding);
}

// The place on whose level the recent walks disagree most, with the mean of that level.
std::pair<Place, double> most_contested(const Network& network, std::span<const Walk> walks) {
  std::vector<std::vector<int>> levels(network.places());
  for (const Walk& walk : walks) {
    int level = network.level_of(walk);
    for (const Place place : walk) {
      levels[place].push_back(level);
      level -= network.portions(place);
    }
  }
  std::pair<Place, double> chosen{origin, 0};
  double widest = 0;
  for (Place place = 1; place < network.places(); ++place) {
    const auto visits = static_cast<double>(levels[place].size());
    double mean = 0;
    for (const int level : levels[place]) mean += level;
    mean /= std::max(visits, 1.0);
    double spread = 0;
    for (const int level : levels[place]) spread += std::abs(level - mean) / visits;
    if (spread <= widest) continue;
    widest = spread;
    chosen = {place, mean};
  }
  return chosen;
}

// The bound is concave, so the mean of the lanes' multipliers is no worse than they are on average.
Advance joined(std::vector<Advance> lanes) {
  const auto count = static_cast<double>(lanes.size());
  std::vector<double> centre(lanes[0].branch.volume.centre.size());
  std::vector<double> direction = centre;
  for (const Advance& lane : lanes) {
    for (std::size_t place = 0; place < centre.size(); ++place) {
      centre[place] += lane.branch.volume.centre[place] / count;
      direction[place] += lane.branch.volume.direction[place] / count;
    }
  }
  Advance best = std::move(
      *std::ranges::max_element(lanes, {}, [](const Advance& lane) { return lane.branch.best_value; }));
  best.branch.volume.centre = std::move(centre);
  best.branch.volume.direction = std::move(direction);
  return best;
}

}  // namespace

std::vector<Task> Prover::plan(const Instance& instance, const Network& network, const Routes& best,
                               int lanes, Work work) const {
  const std::vector<Walk> routes = network.walks_of(best);
  const double ceiling = std::min(ceiling_, network.cost_of(routes));
  const Goal goal{ceiling, cutoff_for(instance, ceiling), work};
  std::vector<Task> tasks;
  if (open_.size() > 1) {
    for (int rank = 0; rank < std::min<int>(2 * lanes, std::ssize(open_)); ++rank)
      tasks.push_back({open_[rank], goal, 0});
  } else {
    const Branch lone = started_ ? open_[0] : Branch(network, routes);
    for (int lane = 0; lane < lanes; ++lane) tasks.push_back({lone, goal, lane});
  }
  return tasks;
}

Solution Prover::merge(const Instance& instance, const Network& network, const Goal& goal,
                       std::vector<Advance> results) {
  Solution found;
  ceiling_ = goal.ceiling;
  for (const Advance& result : results) {
    if (result.route.empty()) continue;
    ceiling_ = std::min(ceiling_, network.cost_of({&result.route, 1}));
    Route route;
    for (const Place place : result.route) route.push_back(network.layout().stops[place - 1]);
    if (std::ssize(route) == instance.stops()) found.keep_better({instance, {route}});
  }
  if (open_.size() <= 1) results = {joined(std::move(results))};
  if (started_) open_.erase(open_.begin(), open_.begin() + std::ssize(results));
  started_ = true;
  proof_.layout = network.layout();
  for (Advance& result : results) {
    if (result.elimination) {
      settled_ = std::min(settled_, goal.cutoff);
      result.branch.best.parent = append(std::move(*result.elimination));
    }
    place(network, std::move(result.branch), cutoff_for(instance, ceiling_));
  }
  std::ranges::stable_sort(open_, {}, &Branch::bound);
  return found;
}

int Prover::append(Step step) {
  proof_.steps.push_back(std::move(step));
  return static_cast<int>(proof_.steps.size()) - 1;
}

void Prover::place(const Network& network, Branch branch, double cutoff) {
  const bool is_full = static_cast<double>(proof_.steps.size()) * network.places() > 2 * most_multipliers;
  if (branch.bound >= cutoff || branch.stalls >= most_stalls || is_full) {
    settled_ = std::min(settled_, branch.bound);
    append(branch.commit());
  } else if (branch.stalls == 0 || !split(network, branch)) {
    open_.push_back(std::move(branch));
  }
}

bool Prover::split(const Network& network, Branch& branch) {
  std::size_t open_arcs = 0;
  for (const Branch& other : open_) open_arcs += other.arc_count;
  const double multipliers = static_cast<double>(proof_.steps.size() + open_.size()) * network.places();
  if (!branch.arcs || open_arcs > most_open_arcs || multipliers > most_multipliers) return false;
  const auto [place, mean] = most_contested(network, branch.volume.walks);
  if (place == origin) return false;
  const int level = static_cast<int>(mean) + 1;
  Step step = branch.commit();
  step.place = place;
  step.level = level;
  branch.best.parent = append(std::move(step));
  branch.stalls = 0;
  branch.gap_at_elimination = infinity;
  branch.volume.walks.clear();
  for (const bool below : {false, true}) {
    Branch& side = open_.emplace_back(branch);
    side.restriction = {place, level, below};
    side.best.below = below;
  }
  return true;
}

bool Prover::fits(const Instance& instance, const Network& network) const {
  if (!started_) return true;
  if (proof_.layout.clusters) return proof_.layout == network.layout();
  return is_usable(instance, proof_.layout) &&
         Network(instance, proof_.layout, Cancel(), format_1_cluster_rule).layout() == network.layout();
}

double Prover::bound() const {
  if (!started_) return 0;
  return open_.empty() ? settled_ : std::min(settled_, open_[0].bound);
}

Proof Prover::proof() const {
  Proof proof = proof_;
  for (const Branch& branch : open_) proof.steps.push_back(branch.best);
  return proof;
}

}  // namespace minlat::bounds::ng_route
