#include "engine/routing/bounds/exact/subset_dp.hpp"

#include <bit>
#include <span>
#include <tuple>

#include "engine/routing/bounds/precision.hpp"
#include "engine/routing/model/trip.hpp"

namespace minlat::bounds {
namespace {

constexpr Work work_per_offer = 1.2e-8;

using Set = std::uint32_t;  // bit s - 1 stands for stop s

// A path, or some finished routes: what they cost so far, and when the last of them ends.
struct Label {
  double cost, clock;
  int before;  // the label that this one extends. Of an empty path: the number of its crew
  int last;    // of a path: its last node. Of finished routes: the path that was added
};

// The labels of one state, which lie side by side.
struct Front {
  int begin = 0, end = 0;
};
// The first label stands for no routes at all.
constexpr Front at_home{0, 1};

class SubsetTable {
 public:
  SubsetTable(const Instance& instance, std::size_t most_labels, const Cancel& cancel)
      : instance_(instance),
        cancel_(cancel),
        most_labels_(most_labels),
        stops_(instance.stops()),
        has_limits_(has_limits(instance)),
        is_one_queue_(!has_limits_ && std::min(instance.repairmen(), stops_) == 1 &&
                      !instance.has_release_dates()),
        all_((Set{1} << stops_) - 1) {
    for (Node from = 0; from <= stops_; ++from) {
      for (Node to = 0; to <= stops_; ++to) travel_.push_back(instance.travel_time(from, to));
    }
  }

  Finding solve() {
    Finding finding;
    if (const std::optional<Label> best = has_limits_ ? plan_for_crews() : plan_for_alike()) {
      finding.solution = Solution(instance_, routes_of(*best));
      finding.bound = finding.solution.objective;
    }
    finding.work = work_per_offer * offers_;
    return finding;
  }

 private:
  double travel(Node from, Node to) const { return travel_[from * (stops_ + 1) + to]; }
  Front& paths(Set set, Node last) { return paths_[static_cast<std::size_t>(set) * stops_ + last - 1]; }

  // Keeps the offered labels that no other dominates, given that each unit of delay will cost between `least`
  // and `most`.
  Front keep_front(double least, double most) {
    offers_ += static_cast<double>(offered_.size());
    const auto rank = [=](const Label& l) {
      return std::tuple(l.cost + least * l.clock, l.clock, l.before, l.last);
    };
    const int begin = static_cast<int>(labels_.size());
    while (!offered_.empty()) {
      const Label best = *std::ranges::min_element(offered_, {}, rank);
      labels_.push_back(best);
      std::erase_if(offered_, [&](const Label& other) {
        return other.clock >= best.clock || best.cost + most * (best.clock - other.clock) <= other.cost;
      });
    }
    return {begin, static_cast<int>(labels_.size())};
  }

  void offer_extensions(Front front, double leg, Node to, double latest) {
    for (int index = front.begin; index < front.end; ++index) {
      const Label& label = labels_[index];
      const double clock = instance_.completion_after(label.clock + leg, to);
      const double waiting = clock - instance_.waits_from(to);
      if (clock <= latest)
        offered_.push_back(
            {label.cost + instance_.latency_weight * instance_.weight[to] * waiting, clock, index, to});
    }
  }

  // The least and the most that a unit of delay can cost once `visited` is served. It delays all who still
  // wait, unless a release date absorbs it or other repairmen serve them. It may also break a limit.
  std::pair<double, double> price_of_delay(Set visited, const Crew& crew) const {
    if (crew.until < no_limit || !instance_.deadline.empty()) return {0, infinity};
    double waiting = instance_.closed ? 1 : 0;
    for (Set rest = all_ & ~visited; rest != 0; rest &= rest - 1) {
      waiting += instance_.weight[std::countr_zero(rest) + 1];
    }
    const double most = instance_.latency_weight * waiting + instance_.length_weight;
    return {is_one_queue_ ? most : 0, most};
  }

  bool may_serve(const Crew& crew, Set set) const {
    double load = 0;
    for (; set != 0; set &= set - 1) {
      const Node stop = std::countr_zero(set) + 1;
      if (!crew.has(instance_.skill_of(stop))) return false;
      load += instance_.demand_of(stop);
    }
    return load <= with_tolerance(crew.capacity);
  }

  // Finds the paths of one crew from one start, unless they are too many.
  bool extend_paths(int number, Node start) {
    const Crew& crew = instance_.crews[number];
    const Front empty{static_cast<int>(labels_.size()), static_cast<int>(labels_.size()) + 1};
    labels_.push_back({0, crew.available, number, start});
    paths_.assign((static_cast<std::size_t>(all_) + 1) * stops_, {});
    for (Set set = 1; set <= all_; ++set) {
      cancel_.poll();
      if (labels_.size() > most_labels_ + 1) return false;
      if (has_limits_ && !may_serve(crew, set)) continue;
      const auto [least, most] = price_of_delay(set, crew);
      for (Set ends = set; ends != 0; ends &= ends - 1) {
        const Node to = std::countr_zero(ends) + 1;
        const double latest = with_tolerance(std::min(crew.until, instance_.deadline_of(to)));
        const Set before = set ^ (Set{1} << (to - 1));
        if (before == 0) offer_extensions(empty, instance_.travel_time(start, to), to, latest);
        for (Set rest = before; rest != 0; rest &= rest - 1) {
          const Node from = std::countr_zero(rest) + 1;
          offer_extensions(paths(before, from), travel(from, to), to, latest);
        }
        paths(set, to) = keep_front(least, most);
      }
    }
    return true;
  }

  // The best routes for `set` among the present paths and the routes in `known`.
  Front finish_route(Set set, const Crew& crew, Node start, Front known = {}) {
    offered_.assign(labels_.begin() + known.begin, labels_.begin() + known.end);
    const std::optional<Node> home = instance_.end_of(crew, start);
    for (Set ends = set; ends != 0; ends &= ends - 1) {
      const Node last = std::countr_zero(ends) + 1;
      for (int index = paths(set, last).begin; index < paths(set, last).end; ++index) {
        const double end = labels_[index].clock + (home ? instance_.travel_time(last, *home) : 0);
        const double cost = labels_[index].cost + (instance_.closed ? instance_.latency_weight * end : 0);
        if (end <= with_tolerance(crew.until)) offered_.push_back({cost, end, 0, index});
      }
    }
    return keep_front(0, instance_.length_weight);
  }

  void offer_unions(Front route, Front others) {
    for (int one = route.begin; one < route.end; ++one) {
      for (int rest = others.begin; rest < others.end; ++rest) {
        offered_.push_back({labels_[one].cost + labels_[rest].cost,
                            std::max(labels_[one].clock, labels_[rest].clock), rest, labels_[one].last});
      }
    }
  }

  double objective_of(const Label& label) const { return label.cost + instance_.length_weight * label.clock; }
  Label best_of(Front front) const {
    return std::ranges::min(std::span(labels_).subspan(front.begin, front.end - front.begin), {},
                            [&](const Label& label) { return objective_of(label); });
  }

  // Round r shares each set among at most r + 1 crews. Larger sets go first, so one table serves.
  std::optional<Label> plan_for_alike() {
    if (!extend_paths(0, origin)) return std::nullopt;
    const Crew& crew = instance_.crews.front();
    const int crews = std::min(crew.count, stops_);
    if (crews == 1) return best_of(finish_route(all_, crew, origin));
    std::vector<Front> route(all_ + 1, at_home);
    for (Set set = 1; set <= all_; ++set) route[set] = finish_route(set, crew, origin);
    std::vector<Front> shared = route;
    for (int round = 1; round < crews; ++round) {
      for (Set set = all_; set > 0; --set) {
        cancel_.poll();
        // The route of stop 1 is split off first, so no smaller set that holds it is ever needed.
        if (set != all_ && (set % 2 == 1 || round == crews - 1)) continue;
        const Set others = set & (set - 1);
        for (Set rest = others;; rest = (rest - 1) & others) {
          offer_unions(route[set ^ rest], shared[rest]);
          if (rest == 0) break;
        }
        shared[set] = keep_front(0, instance_.length_weight);
      }
    }
    return best_of(shared[all_]);
  }

  // Lets one more repairman, whose routes are `route`, take a part of each set.
  void share_with(const std::vector<Front>& route, std::vector<Front>& shared, bool is_first) {
    for (Set set = all_; set > 0; --set) {
      cancel_.poll();
      offered_.assign(labels_.begin() + shared[set].begin, labels_.begin() + shared[set].end);
      for (Set own = set; own != 0; own = is_first ? 0 : (own - 1) & set)
        offer_unions(route[own], shared[set ^ own]);
      shared[set] = keep_front(0, instance_.length_weight);
    }
  }

  std::optional<Label> plan_for_crews() {
    std::vector<Front> shared(all_ + 1);
    shared[0] = at_home;
    for (int number = 0; number < std::ssize(instance_.crews); ++number) {
      const Crew& crew = instance_.crews[number];
      std::vector<Front> route(all_ + 1);
      for (const Node start : crew.starts) {
        if (!extend_paths(number, start)) return std::nullopt;
        for (Set set = 1; set <= all_; ++set) route[set] = finish_route(set, crew, start, route[set]);
      }
      for (int member = 0; member < std::min(crew.count, stops_); ++member)
        share_with(route, shared, number + member == 0);
    }
    return best_of(shared[best_set(shared)]);
  }

  // The set to serve: the one with the least shortfall, and then with the least objective.
  Set best_set(const std::vector<Front>& shared) const {
    Set best = 0;
    std::pair<Shortfall, double> least;
    for (Set set = 0; set <= all_; ++set) {
      if (shared[set].begin == shared[set].end) continue;
      std::pair<Shortfall, double> score{{}, objective_of(best_of(shared[set]))};
      for (Set rest = all_ & ~set; rest != 0; rest &= rest - 1) {
        const Node stop = std::countr_zero(rest) + 1;
        if (instance_.is_optional(stop)) {
          score.second += instance_.penalty[stop];
        } else {
          score.first.add(instance_, stop);
        }
      }
      if (set == 0 || score < least) std::tie(best, least) = std::pair(set, score);
    }
    return best;
  }

  Routes routes_of(Label share) const {
    const std::vector<int> crews = instance_.crews_by_position();
    Routes routes(crews.size());
    for (; share.last != 0; share = labels_[share.before]) {
      Route stops;
      Label path = labels_[share.last];
      for (; instance_.is_stop(path.last); path = labels_[path.before]) stops.push_back(path.last);
      std::ranges::reverse(stops);
      auto position = std::ranges::find(crews, path.before) - crews.begin();
      while (!routes[position].empty()) ++position;
      routes[position] = route_of(instance_.crews[path.before], path.last, std::move(stops));
    }
    return routes;
  }

  const Instance& instance_;
  const Cancel& cancel_;
  std::size_t most_labels_;
  Node stops_;
  bool has_limits_;
  bool is_one_queue_;  // whether a delay is sure to be passed on to all stops that are left
  Set all_;
  std::vector<double> travel_;
  std::vector<Label> labels_{{0, 0, 0, 0}};
  std::vector<Label> offered_;
  std::vector<Front> paths_;
  double offers_ = 0;
};

}  // namespace

Work subset_work(const Instance& instance, const Certified& certified) {
  if (!subset_dp_features.cover(instance)) return infinity;
  const Node stops = instance.stops();
  const int crews = std::min(instance.repairmen(), stops);
  if (stops > (crews > 1 ? certified.most_stops_for_a_fleet : certified.most_stops_for_one_route))
    return infinity;
  constexpr double usual_front = 3;
  double splits = 1;
  for (Node stop = 0; stop < stops; ++stop) splits *= 3;
  const double extensions = 0.25 * stops * stops * (1 << stops);
  if (!has_limits(instance)) {
    const bool has_fronts = crews > 1 || instance.has_release_dates();
    return work_per_offer *
           (splits * std::max(crews - 2, 0) / 6 + (has_fronts ? usual_front : 1) * extensions);
  }
  double offers = -splits;
  for (const Crew& crew : instance.crews)
    offers += splits * std::min(crew.count, stops) +
              usual_front * extensions * static_cast<double>(crew.starts.size());
  const Work work = work_per_offer * std::max(0.0, offers);
  return work <= most_subset_work_for_crews ? work : infinity;
}

Finding solve_by_subsets(const Instance& instance, const Cancel& cancel, const Certified& certified) {
  if (subset_work(instance, certified) == infinity) return {};
  if (instance.stops() == 0) return {0, Solution(instance, Routes(1)), 0};
  return SubsetTable(instance, certified.most_subset_labels, cancel).solve();
}

}  // namespace minlat::bounds
