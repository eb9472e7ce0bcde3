#include "engine/ptas/oracles/heuristic/sliced_routes.hpp"

#include <numeric>
#include <utility>

#include "engine/ptas/reduction/charged_stops.hpp"

namespace minlat {
namespace {

// A step of the grid is at most 1/24 of all stops and 1/4 of those that remain: the charge that a
// level adds by rounding up is then a few per cent, and a million stops have about 60 levels.
constexpr Node even_steps = 24;
constexpr Node steps_in_remainder = 4;
// A step is cut into up to four slices, which lets tours of 100 stops leave out single stops. Large
// fleets get fewer, since each slice has a block for each repairman.
constexpr int most_slices_per_step = 4;
constexpr int blocks_per_step = 64;

std::vector<Node> grid_counts(Node stops) {
  std::vector<Node> counts{0};
  while (counts.back() < stops) {
    const Node step = std::min(stops / even_steps, (stops - counts.back()) / steps_in_remainder);
    counts.push_back(counts.back() + std::max(step, 1));
  }
  return counts;
}

// How many stops are served by the end of each slice.
std::vector<Node> slice_ends(Node stops, int repairmen) {
  const int parts = std::clamp(blocks_per_step / std::max(repairmen, 1), 1, most_slices_per_step);
  const std::vector<Node> counts = grid_counts(stops);
  std::vector<Node> ends;
  for (std::size_t level = 1; level < counts.size(); ++level) {
    const Node step = counts[level] - counts[level - 1];
    for (int part = 1; part <= parts; ++part) {
      ends.push_back(counts[level - 1] + (step * part + parts - 1) / parts);
    }
  }
  ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
  return ends;
}

// Who completes the first stop, the second, and so on.
std::vector<int> repairmen_in_turn(const Instance& instance, const Routes& routes) {
  if (routes.size() == 1) return std::vector<int>(routes[0].size());
  std::vector<std::pair<double, int>> completions;
  for (int repairman = 0; repairman < std::ssize(routes); ++repairman) {
    double clock = 0;
    Node at = origin;
    for (const Node stop : routes[repairman]) {
      clock = instance.completion(std::exchange(at, stop), clock, stop);
      completions.emplace_back(clock, repairman);
    }
  }
  std::ranges::sort(completions);
  std::vector<int> turns(completions.size());
  std::ranges::transform(completions, turns.begin(), &std::pair<double, int>::second);
  return turns;
}

void extend(SliceBlock& block, const Instance& instance, Node stop) {
  block.append(block.stops == 0 ? 0 : instance.travel_time(block.last, stop), Summary::of(instance, stop));
  block.last = stop;
  ++block.stops;
}

double longest_tour(const Instance& instance, const SlicedRoutes& sliced) {
  std::vector<double> clock(sliced.repairmen);
  std::vector<Node> at(sliced.repairmen, origin);
  double longest = 0;
  for (const SliceBlock& block : sliced.blocks) {
    const Node from = std::exchange(at[block.repairman], block.last);
    double& time = clock[block.repairman];
    time = block.completion_after(time + instance.travel_time(from, block.first));
    longest = std::max(longest, time + instance.travel_time(block.last, origin));
  }
  return longest;
}

// A tour skips fewer than this many blocks in a row, but for those before its first and after its last.
constexpr int longest_jump = 12;

}  // namespace

Routes charged_routes(const Instance& instance, const Routes& routes) {
  // In the order of the stops, which is far quicker than along the routes.
  std::vector<bool> is_free(instance.nodes());
  for (Node stop = 1; stop < instance.nodes(); ++stop) is_free[stop] = !is_charged(instance, stop);
  Routes charged = routes;
  for (Route& route : charged) std::erase_if(route, [&](Node stop) { return is_free[stop]; });
  std::erase(charged, Route());
  return charged;
}

SlicedRoutes slice_routes(const Instance& instance, const Routes& routes) {
  const std::vector<int> turns = repairmen_in_turn(instance, routes);
  SlicedRoutes sliced{static_cast<int>(routes.size()), static_cast<Node>(turns.size()), 0, {}};
  std::vector<Node> served(routes.size());
  std::vector<int> latest_block(routes.size(), -1);
  const std::vector<Node> ends = slice_ends(sliced.stops, sliced.repairmen);
  int slice = 0;
  for (Node turn = 0; turn < sliced.stops; ++turn) {
    if (turn == ends[slice]) ++slice;
    const int repairman = turns[turn];
    const Node position = served[repairman]++;
    const Node stop = routes[repairman][position];
    instance.fetch_ahead(routes[repairman], position);
    int& latest = latest_block[repairman];
    if (latest < 0 || sliced.blocks[latest].slice != slice) {
      latest = static_cast<int>(sliced.blocks.size());
      sliced.blocks.push_back({{}, repairman, slice, position, 0, stop});
    }
    extend(sliced.blocks[latest], instance, stop);
  }
  sliced.length = longest_tour(instance, sliced);
  return sliced;
}

CountGrid coarse_grid(const Instance& instance, const SlicedRoutes& sliced) {
  const std::vector<Node> counts = grid_counts(sliced.stops);
  CountGrid grid{{0}, {0}};
  Node stops = 0;
  double weight = 0;
  for (const SliceBlock& block : sliced.blocks) {
    stops += block.stops;
    weight += block.weight;
    if (stops < counts[grid.counts.size()]) continue;
    grid.counts.push_back(weight);
    grid.rates.push_back(instance.latency_weight * weight);
  }
  if (sliced.stops == 0) return grid;
  if (instance.closed) {
    const int returns = std::min(instance.repairmen(), sliced.stops);
    grid.counts.push_back(weight + returns);
    grid.rates.push_back(instance.latency_weight * (weight + returns));
  }
  grid.rates.back() += instance.length_weight;
  return grid;
}

Shortcuts::Shortcuts(const Instance& instance, const SlicedRoutes& sliced)
    : sliced_(sliced), routes_(sliced.repairmen), jumps_(sliced.blocks.size() * longest_jump) {
  for (int number = 0; number < std::ssize(sliced.blocks); ++number) {
    const SliceBlock& block = sliced.blocks[number];
    Selection& route = routes_[block.repairman];
    out_.push_back(instance.travel_time(origin, block.first));
    back_.push_back(instance.travel_time(block.last, origin));
    for (int jump = 0; jump < longest_jump && jump < std::ssize(route); ++jump) {
      const SliceBlock& from = sliced.blocks[route[route.size() - 1 - jump]];
      jumps_[number * longest_jump + jump] = instance.travel_time(from.last, block.first);
    }
    route.push_back(number);
  }
}

Selection Shortcuts::best_for(double prize) const {
  Selection selection;
  for (const Selection& route : routes_) {
    std::vector<double> loss(route.size());  // time minus prizes, on leaving each block
    std::vector<int> previous(route.size(), -1);
    int last = -1;
    double least = 0;
    for (int place = 0; place < std::ssize(route); ++place) {
      const int number = route[place];
      double arrival = out_[number];
      for (int jump = 0; jump < std::min(longest_jump, place); ++jump) {
        const double other = loss[place - 1 - jump] + jumps_[number * longest_jump + jump];
        if (other < arrival) {
          arrival = other;
          previous[place] = place - 1 - jump;
        }
      }
      loss[place] = arrival + sliced_.blocks[number].duration() - prize * sliced_.blocks[number].weight;
      if (loss[place] + back_[number] < least) {
        least = loss[place] + back_[number];
        last = place;
      }
    }
    for (; last >= 0; last = previous[last]) selection.push_back(route[last]);
  }
  std::ranges::sort(selection);
  return selection;
}

}  // namespace minlat
