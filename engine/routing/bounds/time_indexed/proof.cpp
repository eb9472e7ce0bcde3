#include "engine/routing/bounds/time_indexed/proof.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "engine/routing/bounds/crews/reach.hpp"
#include "engine/routing/bounds/precision.hpp"
#include "engine/routing/bounds/time_indexed/teams.hpp"

// This file shares only the teams and the reach with the solver, so that a mistake there cannot confirm
// itself.
namespace minlat::bounds::time_indexed {
namespace {

// A hostile proof is refused after a minute or two. The solver's own take a few seconds at most.
constexpr double most_steps = 3e10;
constexpr double longest_shortlist = 16;

using Matrix = std::vector<std::vector<double>>;
using Memory = std::set<Node>;

// The least time from leaving one node to arriving at another, with the service of any stops in between.
Matrix least_travel_times(const Instance& instance) {
  const Node nodes = instance.nodes();
  Matrix travel(nodes, std::vector<double>(nodes));
  for (Node from = 0; from < nodes; ++from) {
    for (Node to = 0; to < nodes; ++to) travel[from][to] = from == to ? 0 : instance.travel_time(from, to);
  }
  if (traits_of(instance.metric).triangle_inequality) return travel;
  for (Node via = 1; via <= instance.stops(); ++via) {
    const std::vector<double> onward = travel[via];
    for (std::vector<double>& row : travel) {
      const double served = row[via] + instance.service[via];
      for (Node to = 0; to < nodes; ++to) row[to] = std::min(row[to], served + onward[to]);
    }
  }
  return travel;
}

// These are the times of an instance that do not depend on the proof.
struct Times {
  Matrix travel;
  std::vector<double> earliest;  // completion, by stop; infinite if it is out of reach
  double start = infinity;       // the least of those, which is tick 0

  explicit Times(const Instance& instance)
      : travel(least_travel_times(instance)), earliest(instance.stops() + 1, infinity) {
    const std::optional<Reach> reach =
        has_limits(instance) ? std::optional(Reach(instance, Cancel())) : std::nullopt;
    for (Node stop = 1; stop <= instance.stops(); ++stop) {
      if (reach && !reach->includes(stop)) continue;
      for (const Crew& crew : instance.crews)
        earliest[stop] = std::min(earliest[stop], as_first_stop(instance, crew, stop));
      start = std::min(start, earliest[stop]);
    }
  }

  double as_first_stop(const Instance& instance, const Crew& crew, Node stop) const {
    if (!crew.has(instance.skill_of(stop))) return infinity;
    double arrival = infinity;
    for (const Node from : crew.starts) arrival = std::min(arrival, crew.available + travel[from][stop]);
    return instance.completion_after(arrival, stop);
  }
};

// A sum, and the size of its terms, which bounds its rounding errors.
struct Sum {
  double value = 0, magnitude = 0;
};

// A checker finds the least reduced cost of all routes of one team.
class Checker {
 public:
  Checker(const Instance& instance, const Proof& proof, const Times& times, const Team& team)
      : instance_(instance),
        proof_(proof),
        times_(times),
        team_(team),
        travel_(times.travel),
        stops_(instance.stops() + 1),
        start_(times.start) {}

  std::optional<Sum> least_cost() {
    if (!read_windows() || !read_ng_sets() || !list_legs() || !list_states() || !fill_costs()) return {};
    Sum sum;
    for (const int number : team_) {
      const Crew& crew = instance_.crews[number];
      double cheapest_route = 0;  // a crew may stay at home
      for (const Node node : priced_) {
        const double tick = (times_.as_first_stop(instance_, crew, node) - start_) / proof_.tick;
        if (tick < ticks_)
          cheapest_route = std::min(cheapest_route, cost_from(node, 0, static_cast<int>(tick)));
      }
      const int count = std::clamp(instance_.stops(), 1, crew.count);
      sum.value += count * cheapest_route;
      sum.magnitude += count * (greatest_term_ - least_cost_);
    }
    return sum;
  }

 private:
  struct Leg {
    int ticks = 0;
    Node to = origin;
    int state = 0;  // that it arrives in
  };
  // A state is a stop with what a route remembers there.
  struct State {
    Memory memory;
    std::vector<Leg> legs;  // those that depend on the memory
  };
  // For each state of a stop and each tick of its window, the least cost of this visit and all later ones.
  // The last column is infinite, and stands for all later ticks.
  struct Table {
    int first = 0;
    int width = 0;
    std::vector<double> costs;
  };
  struct Stop {
    double weight = 0;
    double earliest = 0;
    double home = infinity;  // the time from here to the end of a route
    int first = 0;           // the window of ticks in which a visit can pay
    int last = 0;
    Memory ng_set;
    std::vector<Leg> plain_legs;  // always allowed, and all is forgotten
    std::vector<Leg> other_legs;
    std::vector<State> states;  // the first remembers nothing

    double plain_cost = infinity;  // of the best plain leg or of ending, at the tick that was filled last
    std::vector<Leg> shortlist;    // the plain legs that can be the best, down to the tick `listed_from`
    int listed_from = std::numeric_limits<int>::max();
  };

  double crews() const { return std::min(instance_.repairmen(), std::max(1, instance_.stops())); }

  // Notes the stop's way home, and returns the latest that the team can complete it.
  double read_limits(Node node) {
    constexpr double leniency = 1 + 2e-9;  // more than with_tolerance allows, with sums in another order
    double latest = -infinity;
    for (const int number : team_) {
      const Crew& crew = instance_.crews[number];
      if (!crew.has(instance_.skill_of(node))) continue;
      for (const Node start : crew.starts) {
        const std::optional<Node> end = instance_.end_of(crew, start);
        const double home = end ? travel_[node][*end] : 0;
        stops_[node].home = std::min(stops_[node].home, home);
        latest = std::max(latest, crew.until * leniency - home);
      }
    }
    return std::min(latest, instance_.deadline_of(node) * leniency);
  }

  bool read_windows() {
    for (Node node = 1; node <= instance_.stops(); ++node) {
      Stop& stop = stops_[node];
      stop.weight = instance_.latency_weight * instance_.weight[node];
      stop.earliest = times_.earliest[node];
      const double latest = read_limits(node);
      if (proof_.multipliers[node] == 0 || latest < stop.earliest) continue;
      if (stop.weight <= 0) return false;
      priced_.push_back(node);
      const double last =
          std::min(stop.earliest - start_ + proof_.multipliers[node] / stop.weight, latest - start_) /
          proof_.tick;
      if (!(last < most_ticks)) return false;
      stop.first = static_cast<int>((stop.earliest - start_) / proof_.tick);
      stop.last = static_cast<int>(last);
      ticks_ = std::max(ticks_, stop.last + 1);
    }
    return true;
  }

  bool read_ng_sets() {
    const auto is_stop = [&](int node) { return instance_.is_stop(node); };
    if (proof_.ng_sets.size() % 2 != 0 || !std::ranges::all_of(proof_.ng_sets, is_stop)) return false;
    for (std::size_t i = 0; i < proof_.ng_sets.size(); i += 2) {
      Memory& ng_set = stops_[proof_.ng_sets[i]].ng_set;
      ng_set.insert(proof_.ng_sets[i + 1]);
      if (ng_set.contains(proof_.ng_sets[i]) || std::ssize(ng_set) > largest_ng_set) return false;
    }
    return true;
  }

  bool list_legs() {
    std::vector<double> shortest(instance_.nodes(), ticks_);
    for (const Node from : priced_) {
      Stop& stop = stops_[from];
      std::vector<bool> is_known(instance_.nodes());
      is_known[from] = true;
      for (const Node node : stop.ng_set) is_known[node] = true;
      for (const Node to : priced_) {
        if (to == from) continue;
        const double ticks = (travel_[from][to] + instance_.service[to]) / proof_.tick;
        if (!(ticks >= 1)) return false;  // a route could circle without end
        if (ticks >= ticks_) continue;
        shortest[to] = std::min(shortest[to], ticks);
        const bool is_plain = !is_known[to] && std::ranges::none_of(stops_[to].ng_set, [&](Node node) {
          return is_known[node];
        });
        (is_plain ? stop.plain_legs : stop.other_legs).push_back({static_cast<int>(ticks), to, 0});
      }
    }
    double total = 0;
    for (const Node node : priced_) total += shortest[node];
    // This only affects the speed.
    shortlist_ticks_ = static_cast<int>(std::min(longest_shortlist, total / (2.0 * priced_.size() + 1)));
    return true;
  }

  // Finds the memories that routes can arrive with.
  bool list_states() {
    std::map<std::pair<Node, Memory>, int> numbers;
    std::vector<std::pair<Node, int>> open;
    double size = 0;
    const auto state_of = [&](Node node, const Memory& memory) {
      Stop& stop = stops_[node];
      const auto [entry, is_new] = numbers.try_emplace({node, memory}, static_cast<int>(stop.states.size()));
      if (is_new) {
        stop.states.push_back({memory, {}});
        open.emplace_back(node, entry->second);
        size += stop.last - stop.first + 1 + 2.0 * stop.other_legs.size();
      }
      return entry->second;
    };
    for (const Node node : priced_) state_of(node, {});
    while (!open.empty() && size <= most_states) {
      const auto [from, state] = open.back();
      open.pop_back();
      Memory known = stops_[from].states[state].memory;
      known.insert(from);
      for (const Leg& leg : stops_[from].other_legs) {
        if (known.contains(leg.to)) continue;
        Memory kept;
        std::ranges::set_intersection(known, stops_[leg.to].ng_set, std::inserter(kept, kept.end()));
        const int next = state_of(leg.to, kept);
        stops_[from].states[state].legs.push_back({leg.ticks, leg.to, next});
      }
    }
    return size <= most_states;
  }

  // A crew that is early waits for the window.
  double cost_from(Node node, int state, int tick) const {
    const Table& table = tables_[node];
    const int column = std::clamp(tick - table.first, 0, table.width - 1);
    return table.costs[state * table.width + column];
  }

  bool fill_costs() {
    tables_.resize(stops_.size());
    for (const Node node : priced_) {
      const Stop& stop = stops_[node];
      const int width = stop.last - stop.first + 2;
      tables_[node] = {stop.first, width, std::vector<double>(stop.states.size() * width, infinity)};
    }
    for (int tick = ticks_ - 1; tick >= 0; --tick) {
      for (const Node node : priced_) {
        if (stops_[node].first <= tick && tick <= stops_[node].last) fill_costs(node, tick);
      }
      steps_ += priced_.size();
      if (steps_ > most_steps) return false;
    }
    return true;
  }

  // No cost falls with time. So a leg cannot be the best for a while if even at the start of that while it is
  // dearer than the best choice just after it.
  void make_shortlist(Stop& stop, int tick) {
    stop.listed_from = tick == stop.last ? tick : std::max(stop.first, tick - shortlist_ticks_);
    stop.shortlist.clear();
    for (const Leg& leg : stop.plain_legs) {
      const int arrival = stop.listed_from + leg.ticks;
      const bool is_known = arrival > tick;
      if (!is_known || cost_from(leg.to, 0, arrival) <= stop.plain_cost) stop.shortlist.push_back(leg);
    }
    steps_ += stop.plain_legs.size();
  }

  void fill_costs(Node node, int tick) {
    Stop& stop = stops_[node];
    const double completion = std::max(stop.earliest, start_ + tick * proof_.tick);
    const double visit = stop.weight * (completion - stop.earliest) - proof_.multipliers[node];
    // The longest route is no shorter than the mean.
    const double end_price =
        (instance_.closed ? instance_.latency_weight : 0) + instance_.length_weight / crews();
    double plain = end_price * (completion + stop.home);
    greatest_term_ = std::max(greatest_term_, plain + proof_.multipliers[node]);
    if (tick < stop.listed_from) make_shortlist(stop, tick);
    for (const Leg& leg : stop.shortlist) plain = std::min(plain, cost_from(leg.to, 0, tick + leg.ticks));
    steps_ += stop.shortlist.size();
    stop.plain_cost = plain;
    Table& table = tables_[node];
    for (std::size_t number = 0; number < stop.states.size(); ++number) {
      const State& state = stop.states[number];
      double onward = plain;
      for (const Leg& leg : state.legs)
        onward = std::min(onward, cost_from(leg.to, leg.state, tick + leg.ticks));
      steps_ += state.legs.size();
      table.costs[number * table.width + tick - stop.first] = visit + onward;
      least_cost_ = std::min(least_cost_, visit + onward);
    }
  }

  const Instance& instance_;
  const Proof& proof_;
  const Times& times_;
  const Team& team_;
  const Matrix& travel_;
  std::vector<Stop> stops_;    // by node
  std::vector<Table> tables_;  // by node
  std::vector<Node> priced_;   // the stops with a multiplier
  double start_;               // the time of tick 0
  int ticks_ = 0;
  int shortlist_ticks_ = 0;
  double least_cost_ = 0;
  double greatest_term_ = 0;
  double steps_ = 0;
};

// What the stops cost at least, with their multipliers. An optional stop never counts for more than its
// penalty.
std::optional<Sum> constant_sum(const Instance& instance, const Proof& proof, const Times& times) {
  Sum sum;
  for (Node stop = 1; stop <= instance.stops(); ++stop) {
    double cost = instance.is_optional(stop) ? instance.penalty[stop] : 0;
    if (times.earliest[stop] < infinity) {
      const double weight = instance.latency_weight * instance.weight[stop];
      cost = std::min(instance.penalty_of(stop),
                      weight * (times.earliest[stop] - instance.waits_from(stop)) + proof.multipliers[stop]);
      sum.magnitude += weight * std::abs(instance.waits_from(stop));
    } else if (proof.multipliers[stop] > 0) {
      return {};
    }
    sum.value += cost;
    sum.magnitude += cost;
  }
  return sum;
}

}  // namespace

std::optional<double> check(const Instance& instance, const Proof& proof) {
  const auto is_price = [](double value) { return std::isfinite(value) && value >= 0; };
  if (!time_indexed_features.cover(instance) || instance.nodes() > most_stops + 1) return {};
  const double nodes = instance.nodes();
  if (!traits_of(instance.metric).triangle_inequality && nodes * nodes * nodes > most_steps) return {};
  if (!is_price(proof.tick) || proof.tick == 0 || std::ssize(proof.multipliers) != instance.stops() + 1)
    return {};
  if (!std::ranges::all_of(proof.multipliers, is_price) || proof.multipliers[origin] != 0) return {};
  const Times times(instance);
  std::optional<Sum> sum = constant_sum(instance, proof, times);
  if (!sum) return {};
  for (const Team& team : teams_of(instance)) {
    const std::optional<Sum> routes = Checker(instance, proof, times, team).least_cost();
    if (!routes) return {};
    sum->value += routes->value;
    sum->magnitude += routes->magnitude;
  }
  // A true route has at most one visit for each stop, and each errs by a few units in the last place.
  const double bound = sum->value - summation_error(instance) * sum->magnitude;
  if (!std::isfinite(bound)) return {};
  return safe_bound(instance, bound);
}

}  // namespace minlat::bounds::time_indexed
