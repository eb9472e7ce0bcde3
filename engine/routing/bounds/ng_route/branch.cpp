#include "engine/routing/bounds/ng_route/branch.hpp"

#include <iterator>
#include <utility>

#include "engine/routing/bounds/precision.hpp"

namespace minlat::bounds::ng_route {
namespace {

constexpr double most_labels_in_a_pass = 1.2e7;
constexpr int most_labels = 256;
static_assert(most_arcs <= accepted::arcs && most_labels <= accepted::labels_of_a_state &&
              most_labels_in_a_pass <= accepted::labels_in_a_pass);
constexpr Work work_per_visit = 3e-7;

constexpr int steps_per_epoch = 30;
// An epoch that closes less of the gap than this is a stall. A branch that lists its arcs can be split, which
// soon gains more than further steps do.
constexpr double least_progress = 0.03;
constexpr double least_progress_on_a_list = 0.2;
// The lanes' strides differ by up to this share.
constexpr double lane_spread = 0.3;

// The ng-sets start small and grow only where walks circle, which gives the most bound for each label.
constexpr int first_neighbours = 3;
constexpr int first_memory_size = 8;
constexpr int memory_size_per_epoch = 2;
constexpr int places_per_forbidden_cycle = 2;
// Larger ng-sets slow every branch by more than they save in branches.
constexpr int least_memory_size_on_a_list = 12;
constexpr int places_per_remembered_on_a_list = 8;
// Too few labels stall the ascent, since the dual function is then no longer concave.
constexpr int first_labels = 16;
constexpr int labels_per_epoch = 8;

// Reduced-cost fixing starts once the gap is as small as a few legs. Each further try waits for the gap to
// shrink.
constexpr double most_legs_in_gap = 4;
constexpr double gap_between_eliminations = 0.8;
// With more arcs for each place and level, scanning all by blocks is faster than a list.
constexpr double most_arcs_per_state = 15;
// A branch that has stalled this often takes a longer list, because only a list can be split.
constexpr int stalls_to_be_stuck = 2;
constexpr double most_arcs_per_state_when_stuck = 45;

std::vector<int> ng_sets_of_best(const Branch& branch) {
  std::vector<int> pairs;
  std::ranges::merge(branch.inherited, branch.best.ng_sets, std::back_inserter(pairs));
  return pairs;
}

// A route that is no better is no reason to stop: the clusters' multipliers can leave the bound below its
// cost until they fall.
bool is_better_route(const Network& network, const Evaluation& evaluation, const Goal& goal) {
  if (evaluation.mix.size() != 1) return false;
  Walk walk = evaluation.mix[0].walk;
  if (network.cost_of({&walk, 1}) >= goal.ceiling) return false;
  std::ranges::sort(walk);
  return std::ssize(walk) == network.places() - 1 && std::ranges::adjacent_find(walk) == walk.end();
}

void keep_arcs(Arcs arcs, Branch& branch) {
  branch.arc_count = arcs.size();
  branch.arcs = Parcel(std::move(arcs));
}

// Null if the branch lists none.
std::shared_ptr<const Arcs> open_arcs(const Network& network, Branch& branch) {
  if (!branch.arcs) return nullptr;
  if (const std::optional<Restriction> side = std::exchange(branch.restriction, std::nullopt))
    keep_arcs(restricted(network, *branch.arcs->open(), side->place, side->level, side->below), branch);
  return branch.arcs->open();
}

void eliminate(const Network& network, const Goal& goal, const Cancel& cancel, Advance& result) {
  Branch& branch = result.branch;
  const double gap = goal.cutoff - branch.best_value;
  const bool is_stuck = !branch.arcs && branch.stalls == stalls_to_be_stuck;
  const double legs_in_gap = gap / goal.ceiling * network.places();
  const bool is_promising = gap < gap_between_eliminations * branch.gap_at_elimination &&
                            (branch.arcs || legs_in_gap < most_legs_in_gap);
  if (branch.best.multipliers.empty() || !(is_stuck || is_promising)) return;
  branch.gap_at_elimination = gap;
  const NgSets ng_sets(network.places(), ng_sets_of_best(branch));
  const std::shared_ptr<const Arcs> arcs = open_arcs(network, branch);
  Relaxation relaxation(network, ng_sets, arcs.get(), branch.best.labels, label_with_vectors, cancel);
  const Evaluation evaluation = relaxation.evaluate(branch.best.multipliers, network.top_level());
  const double worthwhile =
      (is_stuck ? most_arcs_per_state_when_stuck : most_arcs_per_state) * network.states();
  std::optional<Arcs> left = relaxation.eliminate(
      evaluation, branch.best.multipliers, goal.cutoff,
      branch.arcs ? most_arcs : std::min(most_arcs, static_cast<std::size_t>(worthwhile)));
  result.work += relaxation.work();
  if (!left) return;
  keep_arcs(std::move(*left), branch);
  branch.reach = network.top_level();
  result.elimination = branch.commit();
  result.elimination->cutoff = goal.cutoff;
}

void grow_ng_sets(const Network& network, Advance& result) {
  Branch& branch = result.branch;
  NgSets ng_sets(network.places(), branch.ng_sets);
  int size = std::min(most_remembered, first_memory_size + branch.epochs * memory_size_per_epoch);
  if (branch.arcs) {
    size = std::min(
        size, std::max(least_memory_size_on_a_list, network.places() / places_per_remembered_on_a_list));
  }
  ng_sets.forbid_cycles(branch.volume.walks, network.places() / places_per_forbidden_cycle, size);
  branch.ng_sets = ng_sets.pairs();
  branch.volume.refresh();
  result.work += work_per_visit * static_cast<double>(branch.volume.walks.size()) * network.places();
}

// Steps on one relaxation, with the best of them kept for the proof.
class Ascent {
 public:
  Ascent(const Network& network, Advance& result, const Cancel& cancel)
      : network_(network),
        result_(result),
        branch_(result.branch),
        labels_(std::min(most_labels_for(network), first_labels + branch_.epochs * labels_per_epoch)),
        ng_sets_(network.places(), branch_.ng_sets),
        arcs_(open_arcs(network, branch_)),
        relaxation_(network, ng_sets_, arcs_.get(), labels_, label_with_vectors, cancel) {}

  void run(const Goal& goal) {
    VolumeAlgorithm& volume = branch_.volume;
    double value = -infinity;
    for (std::vector<double> trial = volume.centre;; trial = volume.trial(goal.ceiling - value)) {
      const Evaluation evaluation = relaxation_.evaluate(trial, branch_.reach);
      const bool is_first = value == -infinity;
      if (!is_first || volume.direction.empty()) volume.learn(trial, evaluation, evaluation.bound > value);
      value = std::max(value, evaluation.bound);
      if (is_better_route(network_, evaluation, goal)) result_.route = evaluation.mix[0].walk;
      if (value >= goal.cutoff || !result_.route.empty()) break;
      if (is_first) continue;
      if (++branch_.steps_in_epoch >= steps_per_epoch || result_.work + relaxation_.work() >= goal.work)
        break;
    }
    keep(branch_.reach < network_.top_level() ? look_at_all_levels(value) : value);
    result_.work += relaxation_.work();
  }

 private:
  double look_at_all_levels(double value) {
    const double whole = relaxation_.evaluate(branch_.volume.centre, network_.top_level()).bound;
    if (whole < value - optimality_tolerance * std::abs(value) || value == infinity) {
      branch_.reach = std::min(network_.top_level(), branch_.reach * 5 / 4 + 1);
    }
    return whole;
  }

  void keep(double value) {
    if (value <= branch_.best_value) return;
    branch_.best_value = value;
    branch_.bound = std::max(branch_.bound, value);
    branch_.best.multipliers = branch_.volume.centre;
    branch_.best.labels = labels_;
    branch_.best.ng_sets.clear();
    std::ranges::set_difference(branch_.ng_sets, branch_.inherited, std::back_inserter(branch_.best.ng_sets));
  }

  const Network& network_;
  Advance& result_;
  Branch& branch_;
  int labels_;
  NgSets ng_sets_;
  std::shared_ptr<const Arcs> arcs_;
  Relaxation relaxation_;
};

}  // namespace

int most_labels_for(const Network& network) {
  return static_cast<int>(std::min<double>(most_labels, most_labels_in_a_pass / network.states()));
}

Branch::Branch(const Network& network, std::span<const Walk> routes)
    : best_value(-infinity), volume(network, routes), gap_at_elimination(infinity) {
  NgSets nearest(network.places(), {});
  nearest.remember_nearest(network, first_neighbours);
  ng_sets = nearest.pairs();
  for (const Walk& route : routes) reach = std::max(reach, network.level_of(route));
  reach = std::min(network.top_level(), reach * 3 / 2);
}

Step Branch::commit() {
  inherited = ng_sets_of_best(*this);
  best_value = -infinity;
  return std::exchange(best, {});
}

Advance advance(const Network& network, Branch branch, const Goal& goal, int lane, const Cancel& cancel) {
  Advance result{std::move(branch), {}, {}, 0};
  Branch& own = result.branch;
  if (own.steps_in_epoch == 0 && own.epochs > 0) {
    eliminate(network, goal, cancel, result);
    grow_ng_sets(network, result);
  }
  own.volume.stride *= 1 + (lane % 2 == 0 ? lane_spread : -lane_spread) * lane / (lane + 2);
  Ascent(network, result, cancel).run(goal);
  if (own.steps_in_epoch >= steps_per_epoch || !result.route.empty()) {
    const double least = own.arcs ? least_progress_on_a_list : least_progress;
    const bool gained = own.bound - own.bound_before_epoch > least * (goal.cutoff - own.bound);
    own.stalls = gained ? 0 : own.stalls + 1;
    own.bound_before_epoch = own.bound;
    own.steps_in_epoch = 0;
    ++own.epochs;
  }
  return result;
}

}  // namespace minlat::bounds::ng_route
