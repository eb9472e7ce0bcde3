#include "engine/routing/search/crews/breeding.hpp"

#include "engine/routing/search/crews/crossover.hpp"

namespace minlat::crews {
namespace {

constexpr int surrounding_nodes = 8;
// The routes of so many of them are annealed with a changed stop.
constexpr int touching_nodes = 4;
constexpr Work child_work_per_stop = 4.5e-5;
constexpr Work breeding_work_per_node = 3e-7;

// The chances of the ways to make a child. The rest come from edge assembly.
constexpr double transfer_chance = 0.05;
constexpr double reheating_chance = 0.13;
constexpr double stitching_chance = 0.15;
// Before those are drawn, routes are reassigned with this chance where crews differ, and with a greater one
// where they choose the start to which they return.
constexpr double reassigning_chance = 0.15;
constexpr double reassigning_chance_with_starts = 0.6;
constexpr int most_reassigned_routes = 3;
// With so few routes, half of all crossovers are stitched.
constexpr int few_routes = 4;

// Temperatures, as powers of two of their unit.
constexpr double crossover_level = -4.6;
constexpr double crossover_spread = 2;
constexpr double transfer_level = -5;
constexpr double reheating_level = -3;
constexpr double reassigning_level = -2;
// Where the parents leave out stops, so many children still try to serve all by breaking limits.
constexpr double cramming_chance = 0.15;

constexpr int no_stint = -1;

// A child, with the stops around which it is to be annealed.
struct Child {
  Cell cell;
  Route changed{};
  double level = 0;
};

Child crossed(const Instance& instance, const Cell& host, const Cell& donor, Random& random) {
  const bool stitches = random.chance(std::ssize(host.stints) <= few_routes ? 1.0 / 2 : stitching_chance) ||
                        host.stints.size() == 1;
  Cell cell = (stitches ? stitch_routes : assemble_edges)(instance, host, donor, random);
  Route changed = changed_stops(instance, host, cell);
  return {std::move(cell), std::move(changed),
          crossover_level + crossover_spread * (random.fraction() - 0.5)};
}

// A crew with a short route gives that up, and takes over the second part of a long one. No small move
// changes how many crews serve an area.
Child transferred(const Instance& instance, Cell cell, Random& random) {
  const auto draw = [&](const auto& is_preferred) {
    Stint* chosen = &cell.stints[random.below(cell.stints.size())];
    for (int trial = 0; trial < 2; ++trial) {
      Stint& other = cell.stints[random.below(cell.stints.size())];
      if (is_preferred(other.stops.size(), chosen->stops.size())) chosen = &other;
    }
    return chosen;
  };
  Stint* const helper = draw(std::less());
  Stint* const busy = draw(std::greater());
  Route changed = std::exchange(helper->stops, {});
  cell.unserved.insert(cell.unserved.end(), changed.begin(), changed.end());
  changed.insert(changed.end(), busy->stops.begin(), busy->stops.end());
  const auto kept =
      static_cast<std::size_t>((1 + random.fraction()) * static_cast<double>(busy->stops.size()) / 3);
  const Route rest(busy->stops.begin() + kept, busy->stops.end());
  busy->stops.resize(kept);
  for (const Node stop : rest)
    (instance.crews[helper->crew].has(instance.skill_of(stop)) ? helper : busy)->stops.push_back(stop);
  return {std::move(cell), std::move(changed), transfer_level};
}

Node best_start(const Instance& instance, const Stint& stint) {
  return std::ranges::min(instance.crews[stint.crew].starts, {}, [&](Node start) {
    const Outcome outcome = outcome_of(instance, {stint.crew, start, stint.stops});
    return std::pair(outcome.is_late, outcome.cost + instance.length_weight * outcome.end());
  });
}

// A few crews pass their routes round, and each takes the start that suits its new one. No small move changes
// which crews work from a start.
Child reassigned(const Instance& instance, Cell cell, Random& random) {
  Child child = random.chance(0.5) ? transferred(instance, std::move(cell), random) : Child{std::move(cell)};
  std::vector<Stint>& stints = child.cell.stints;
  const std::vector<int> ring =
      random.sample(static_cast<int>(stints.size()), random.between(2, most_reassigned_routes));
  for (const int index : ring) {
    std::swap(stints[index].stops, stints[ring.back()].stops);
    for (const Node stop : std::exchange(stints[index].stops, {})) {
      child.changed.push_back(stop);
      const bool may_serve = instance.crews[stints[index].crew].has(instance.skill_of(stop));
      (may_serve ? stints[index].stops : child.cell.unserved).push_back(stop);
    }
  }
  for (Stint& stint : stints) stint.start = best_start(instance, stint);
  child.level = reassigning_level;
  return child;
}

double chance_to_reassign(const Instance& instance) {
  const auto returns_to_choice = [&](const Crew& crew) {
    return crew.chooses_start() && instance.returns_to_start(crew);
  };
  if (std::ranges::any_of(instance.crews, returns_to_choice)) return reassigning_chance_with_starts;
  return instance.crews.size() > 1 ? reassigning_chance : 0;
}

Child reheated(Cell cell, Random& random) {
  Route changed = cell.stints[random.below(cell.stints.size())].stops;
  if (!cell.unserved.empty()) changed.push_back(cell.unserved[random.below(cell.unserved.size())]);
  return {std::move(cell), std::move(changed), reheating_level};
}

Child child_of(const Instance& instance, std::span<const Cell> parents, Random& random) {
  const int count = static_cast<int>(parents.size());
  const int host = random.below(count);
  if (const double chance = chance_to_reassign(instance); chance > 0 && random.chance(chance))
    return reassigned(instance, parents[host], random);
  const double way = random.fraction() * (count > 1 ? 1 : transfer_chance + reheating_chance);
  if (way < transfer_chance) return transferred(instance, parents[host], random);
  if (way < transfer_chance + reheating_chance) return reheated(parents[host], random);
  return crossed(instance, parents[host], parents[(host + random.between(1, count - 1)) % count], random);
}

// The stints at and around the changed stops, and one that is idle.
std::vector<int> stints_to_anneal(const Instance& instance, const Surroundings& surroundings,
                                  const Child& child, Random& random) {
  const std::vector<Stint>& stints = child.cell.stints;
  std::vector<int> stint_of(instance.nodes(), no_stint);
  std::vector<int> idle;
  for (int index = 0; index < std::ssize(stints); ++index) {
    for (const Node stop : stints[index].stops) stint_of[stop] = index;
    if (stints[index].stops.empty()) idle.push_back(index);
  }
  std::vector<int> chosen;
  if (!idle.empty()) chosen.push_back(idle[random.below(idle.size())]);
  for (const Node stop : child.changed) {
    chosen.push_back(stint_of[stop]);
    int wanted = touching_nodes;
    for (const Node near : surroundings.of(stop)) {
      const int index = stint_of[near];
      if (index != no_stint && instance.crews[stints[index].crew].has(instance.skill_of(stop)) &&
          wanted-- > 0)
        chosen.push_back(index);
    }
    if (wanted < touching_nodes || stint_of[stop] != no_stint) continue;
    // A stop that has no route around it gets one that may serve it.
    for (int offset = random.below(stints.size()), tried = 0; tried < std::ssize(stints); ++tried) {
      const int index = (offset + tried) % static_cast<int>(stints.size());
      if (!instance.crews[stints[index].crew].has(instance.skill_of(stop))) continue;
      chosen.push_back(index);
      break;
    }
  }
  std::erase(chosen, no_stint);
  std::ranges::sort(chosen);
  chosen.erase(std::ranges::unique(chosen).begin(), chosen.end());
  return chosen;
}

// Moves the chosen stints out of the child into a cell of their own, with the left-out stops around them.
Cell take_part(const Instance& instance, const Surroundings& surroundings, Child& child,
               const std::vector<int>& chosen) {
  Cell part;
  std::vector<bool> is_around(instance.nodes());
  for (const Node stop : child.changed) is_around[stop] = true;
  for (const int index : chosen) {
    part.stints.push_back(child.cell.stints[index]);
    for (const Node stop : std::exchange(child.cell.stints[index].stops, {})) {
      for (const Node near : surroundings.of(stop)) is_around[near] = true;
    }
  }
  std::ranges::copy_if(child.cell.unserved, std::back_inserter(part.unserved),
                       [&](Node stop) { return is_around[stop]; });
  for (const Stint& stint : child.cell.stints) {
    if (instance.length_weight > 0)
      part.longest_outside = std::max(part.longest_outside, outcome_of(instance, stint).end());
  }
  return part;
}

}  // namespace

Surroundings::Surroundings(const Instance& instance, const Cancel& cancel)
    : Neighbours(instance.metric, surrounding_nodes, cancel) {}

BreedingTask::Result BreedingTask::run(const Instance& instance, const Obstacles& obstacles,
                                       const Surroundings& surroundings, const Cancel& cancel) const {
  Random random(seed);
  std::vector<Cell> cells;
  cells.reserve(parents.size());
  for (const Routes& routes : parents) cells.push_back(cell_of(instance, routes));
  Result result;
  // A child that would end far past the work is left to the next round, since all workers wait for this one.
  for (Work last = 0; result.work + last / 2 < cooling.work;) {
    cancel.poll();
    Child child = child_of(instance, cells, random);
    const std::vector<int> chosen = stints_to_anneal(instance, surroundings, child, random);
    Cell part = take_part(instance, surroundings, child, chosen);
    const Cooling own{cooling.scale, cooling.prices, child.level,
                      cooling.packs && !random.chance(cramming_chance), child_work_per_stop * part.stops()};
    Annealed annealed = anneal(instance, obstacles, std::move(part), own, random, cancel);
    if (!own.packs && !chosen.empty()) result.breaches.count(annealed);
    for (std::size_t place = 0; place < chosen.size(); ++place)
      child.cell.stints[chosen[place]] = std::move(annealed.cell.stints[place]);
    result.children.emplace_back(instance, routes_of(instance, child.cell));
    last = annealed.work + breeding_work_per_node * instance.nodes();
    result.work += last;
  }
  return result;
}

}  // namespace minlat::crews
