#include "engine/routing/search/moves/perturbation.hpp"

#include <limits>

#include "engine/routing/search/moves/insertions.hpp"

namespace minlat::search {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr Work work_per_draw = 5e-8;
constexpr Work work_per_position = 1e-9;

// In a tree this grows with the height of the leg's highest point, and elsewhere it is the travel.
float parting(const Tour& tour, int leg) {
  const PathProblem& problem = tour.problem();
  return tour.leg(leg) - problem.depth(tour.node_at(leg - 1)) - problem.depth(tour.node_at(leg));
}

// An asymmetric matrix has no row of the distances to a node, so they are copied to `column`.
Parcel parcel_of(const Tour& tour, Subpath run, std::vector<float>& column) {
  const PathProblem& problem = tour.problem();
  const int first = tour.node_at(run.first);
  const double weight = tour.weight_of(run);
  Parcel parcel{problem.distances_from(first), problem.distances_from(tour.node_at(run.last)), weight,
                tour.time_at(run.last) - tour.time_at(run.first), infinity};
  if (problem.symmetric()) {
    parcel.turning_cost = tour.cost_inside(run.turned(true), weight) - tour.cost_inside(run, weight);
  } else {
    column.resize(problem.size());
    for (int node = 0; node < problem.size(); ++node) column[node] = problem.distance(node, first);
    parcel.to_first = column.data();
  }
  return parcel;
}

// The next cut is near in space, or else this many positions along the tour. Smaller kicks are
// nearly always undone.
constexpr double chance_of_step_along = 0.4;
constexpr int longest_step = 30;
constexpr Work work_per_kick = 1e-7;

constexpr double chance_of_relocation = 0.4;
constexpr double chance_of_relocation_in_a_tree = 0.8;

}  // namespace

Subpath excursion_from(const Tour& tour, int leg, bool forwards) {
  constexpr float rounding = 1e-5F;
  const float own = parting(tour, leg);
  const float enough = own - rounding * std::abs(own);
  const int step = forwards ? 1 : -1;
  const int outermost = forwards ? tour.size() - 1 : 1;
  int other = leg;
  while (other != outermost) {
    other += step;
    if (tour.can_cut(other) && parting(tour, other) >= enough) break;
  }
  return {std::min(leg, other), std::max(leg, other) - 1};
}

Exchange best_relocation(const Tour& tour, Subpath run) {
  std::vector<float> column;
  const Parcel parcel = parcel_of(tour, run, column);
  Exchange best{.change = infinity};
  const auto consider = [&](int start, Subpath first, Subpath second) {
    const std::array runs{first, second};
    const double change = price(tour, start, runs);
    if (change < best.change && tour.keeps_ties_in_order(runs)) best = {change, start, 2, runs};
  };
  if (const Insertion earlier = cheapest_insertion(tour, parcel, 1, run.first, parcel.weight);
      earlier.leg > 0) {
    consider(earlier.leg, run.turned(earlier.turned), {earlier.leg, run.first - 1});
  }
  if (const Insertion later = cheapest_insertion(tour, parcel, run.last + 2, tour.size(), 0); later.leg > 0) {
    consider(run.first, {run.last + 1, later.leg - 1}, run.turned(later.turned));
  }
  return best;
}

int relocate(Tour& tour, Descent& descent, Random& random) {
  descent.charge(work_per_draw);
  const int leg = random.between(1, tour.size() - 1);
  if (!tour.can_cut(leg)) return 0;
  const Subpath run = excursion_from(tour, leg, random.chance(0.5));
  if (run.last < run.first || !tour.can_cut(run.first) || !tour.can_cut(run.last + 1)) return 0;
  descent.charge(work_per_position * (tour.size() + run.length()));
  const Exchange exchange = best_relocation(tour, run);
  if (exchange.change >= -tour.tolerance()) return 0;
  descent.rearrange(tour, exchange.start, exchange.new_order());
  return run.first;
}

int kick(Tour& tour, Descent& descent, Random& random) {
  descent.charge(work_per_kick);
  const PathProblem& problem = tour.problem();
  const int start = random.between(1, tour.size() - 1);
  std::array<int, 4> cuts{};
  int at = start;
  for (int& cut : cuts) {
    cut = at;
    if (!tour.can_cut(cut)) return 0;
    if (random.chance(chance_of_step_along)) {
      at += random.between(-longest_step, longest_step);
    } else {
      at = tour.position_of(
          problem.candidates(tour.node_at(at)).node[random.below(problem.candidate_count())]);
    }
    at = (at + longest_step * tour.size()) % tour.size();
  }
  std::ranges::sort(cuts);
  if (std::ranges::adjacent_find(cuts) != cuts.end()) return 0;
  const std::array<Subpath, 3> runs{{{cuts[2], cuts[3] - 1}, {cuts[1], cuts[2] - 1}, {cuts[0], cuts[1] - 1}}};
  if (!tour.keeps_ties_in_order(runs)) return 0;
  descent.rearrange(tour, cuts[0], runs);
  return start;
}

void kick_repeatedly(Tour& tour, Descent& descent, Random& random, Work work, double heat,
                     const Cancel& cancel) {
  const Work until = descent.work() + work;
  const double typical_leg = tour.typical_leg();
  const double relocating = tour.problem().is_tree() ? chance_of_relocation_in_a_tree : chance_of_relocation;
  Tour kept = tour;
  while (descent.work() < until) {
    cancel.poll();
    const int at = random.chance(relocating) ? relocate(tour, descent, random) : kick(tour, descent, random);
    if (at == 0) continue;
    descent.run(tour, kept.cost());
    const double luck = random.fraction();
    const double heat_now = heat * std::max(0.0, until - descent.work()) / work;
    if (tour.cost() <= kept.cost() + heat_now * luck * luck * typical_leg * kept.waiting_at(at)) {
      kept = tour;
    } else {
      tour = kept;
    }
  }
}

}  // namespace minlat::search
