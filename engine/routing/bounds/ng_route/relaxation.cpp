#include "engine/routing/bounds/ng_route/relaxation.hpp"

#include <utility>

#include "engine/routing/bounds/precision.hpp"

namespace minlat::bounds::ng_route {
namespace {

constexpr Work work_per_pair = 4e-9;
constexpr Work work_per_listed_arc = 1e-8;
constexpr Work work_per_tested_arc = 2e-9;
constexpr Work work_per_join = 3e-9;

struct Point {
  int level;
  double cost;
};

// The edge of the lower convex hull that spans `level`, if the points reach that far.
std::optional<std::pair<Point, Point>> hull_edge(const std::vector<Point>& points, double level) {
  std::vector<Point> hull;
  for (const Point& point : points) {
    for (; hull.size() > 1; hull.pop_back()) {
      const Point& before = hull[hull.size() - 2];
      const Point& last = hull.back();
      if ((last.cost - before.cost) * (point.level - before.level) <
          (point.cost - before.cost) * (last.level - before.level)) {
        break;
      }
    }
    hull.push_back(point);
  }
  const auto high = std::ranges::find_if(hull, [=](const Point& point) { return point.level >= level; });
  if (high == hull.end()) return std::nullopt;
  return std::pair(*std::prev(high), *high);
}

// Whether some way to the arc's start and some way on from its end cost at most `budget` together, and
// do not remember the same place.
bool can_join(std::span<const Label> before, std::span<const Label> after, const Carry& there,
              const Carry& back, double budget, std::int64_t& joins) {
  for (const Label& head : before) {
    if (head.cost + after[0].cost > budget) break;
    if ((head.memory & there.forbidden) != 0) continue;
    Memory clashes = back.forbidden;
    for (Memory taken = there.taken, put = there.put; (head.memory & taken) != 0;
         taken &= taken - 1, put &= put - 1, ++joins) {
      if ((head.memory & taken & -taken) != 0) clashes |= put & -put;
    }
    for (const Label& tail : after) {
      ++joins;
      if (head.cost + tail.cost > budget) break;
      if ((tail.memory & clashes) == 0) return true;
    }
  }
  return false;
}

}  // namespace

Relaxation::Relaxation(const Network& network, const NgSets& ng_sets, const Arcs* arcs, int labels,
                       Labeller labeller, const Cancel& cancel)
    : arcs_(arcs),
      course_(network, ng_sets, arcs, false),
      most_labels_(labels),
      labeller_(labeller),
      cancel_(cancel),
      work_(work_per_pair * network.places() * network.places() +
            work_per_listed_arc * static_cast<double>(arcs != nullptr ? arcs->size() : 0)) {}

Evaluation Relaxation::evaluate(std::span<const double> multipliers, int reach) {
  const Network& network = course_.network();
  std::vector<double> starts(reach + 1, infinity);
  starts[0] = 0;
  network.clusters().charge(multipliers, false, rows_);
  work_ += work_per_pair * network.places() * network.places();
  work_ += labeller_({course_, rows_, multipliers, starts, most_labels_}, labels_, cancel_);

  std::vector<Point> points{{0, 0}};
  for (int level = 1; level <= reach; ++level) {
    for (const Label& label : labels_.made_in(level, origin)) points.push_back({level, label.cost});
  }
  const double crews = network.crews();
  const auto edge = hull_edge(points, network.top_level() / crews);
  if (!edge) return {infinity, {}, std::vector<double>(multipliers.size())};
  const auto [low, high] = *edge;

  Evaluation evaluation;
  evaluation.slope = (high.cost - low.cost) / (high.level - low.level);
  for (const auto& [level, cost] : points) {
    evaluation.intercept = std::min(evaluation.intercept, cost - evaluation.slope * level);
  }
  const double lift = evaluation.slope * network.top_level();
  double magnitude = network.fixed_cost() + std::abs(lift) - crews * evaluation.intercept;
  evaluation.bound = network.fixed_cost() + lift + crews * evaluation.intercept;
  evaluation.gradient = network.clusters().refunds();
  std::fill(evaluation.gradient.begin() + 1, evaluation.gradient.begin() + network.places(), 1);
  for (std::size_t index = 0; index < multipliers.size(); ++index) {
    evaluation.bound += evaluation.gradient[index] * multipliers[index];
    magnitude += (std::cmp_less(index, network.places()) ? 1 : 4 * crews) * std::abs(multipliers[index]);
  }
  evaluation.error = 8 * machine_epsilon * (network.places() + crews) * magnitude;
  evaluation.bound -= evaluation.error;

  const double on_high = (network.top_level() - crews * low.level) / (high.level - low.level);
  for (const auto& [level, share] : {std::pair(high.level, on_high), std::pair(low.level, crews - on_high)}) {
    if (level > 0 && share > 0)
      evaluation.mix.push_back({labels_.trace(labels_.made_in(level, origin)[0]), share});
  }
  for (const auto& [walk, share] : evaluation.mix) {
    for (const Place place : walk) evaluation.gradient[place] -= share;
    network.clusters().add_slopes(walk, share, evaluation.gradient);
  }
  return evaluation;
}

std::optional<Arcs> Relaxation::eliminate(const Evaluation& evaluation, std::span<const double> multipliers,
                                          double cutoff, std::size_t most) {
  const Network& network = course_.network();
  if (!network.can_number_arcs()) return std::nullopt;
  const int top = network.top_level();
  const Course onward(network, course_.ng_sets(), arcs_, true);
  std::vector<double> starts(top + 1, infinity);
  for (int level = network.crews() > 1 ? 1 : top; level <= top; ++level) {
    starts[top - level] = -evaluation.intercept - evaluation.slope * level;
  }
  Labels heads;
  TimeRows entering;
  network.clusters().charge(multipliers, true, entering);
  work_ += labeller_({onward, entering, multipliers, starts, most_labels_}, heads, cancel_);

  // Routes cost at least the bound plus the reduced cost of any one of their walks.
  const double slack = cutoff - evaluation.bound + evaluation.error;
  Arcs kept;
  std::int64_t joins = 0;
  for (int level = 0; level <= top && kept.size() <= most; ++level) {
    cancel_.poll();
    for (Place from = 0; from < network.places(); ++from) {
      const std::span<const Label> before = heads.ready_for(top - level, from);
      if (before.empty()) continue;
      const auto test = [&](Place to) {
        const std::span<const Label> after = labels_.ready_for(level, to);
        const double budget = slack - network.price(level) * rows_.row(from)[to];
        if (to != from && !after.empty() &&
            can_join(before, after, onward.carries_to(to)[from], onward.carries_to(from)[to], budget,
                     joins)) {
          kept.push_back(network.number_of({level, from, to}));
        }
      };
      if (arcs_ != nullptr) {
        std::ranges::for_each(course_.sources(level, from), test);
      } else {
        for (Place to = 0; to < network.places(); ++to) test(to);
        work_ += work_per_tested_arc * network.places();
      }
    }
  }
  work_ += work_per_join * static_cast<double>(joins);
  if (kept.size() > most) return std::nullopt;
  return kept;
}

Arcs restricted(const Network& network, const Arcs& arcs, Place place, int level, bool below) {
  Arcs kept = arcs;
  std::erase_if(kept, [&](std::uint32_t number) {
    const LevelArc arc = network.arc_of(number);
    return arc.to == place && (arc.level < level) != below;
  });
  return kept;
}

}  // namespace minlat::bounds::ng_route
