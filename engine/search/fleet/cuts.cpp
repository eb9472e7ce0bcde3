#include "engine/search/fleet/cuts.hpp"

#include <limits>

namespace minlat::fleet {
namespace {

struct Seed {
  Node stop = origin;
  double time = 0;
};

Seed draw_seed(const Cell& cell, const Legs& legs, Random& random) {
  std::size_t place = random.below(cell.stops());
  std::size_t shift = 0;
  for (; place >= cell.shifts[shift].stops.size(); ++shift) place -= cell.shifts[shift].stops.size();
  return {cell.shifts[shift].stops[place], legs[shift][place + 1].departure};
}

// Half the detour by way of the seed, which in a tree is the distance from the leg to the seed.
void add_remoteness(const Instance& instance, const Cell& cell, const Legs& legs, Seed seed, Focus focus,
                    std::vector<double>& remoteness) {
  std::visit(
      [&](const auto& distances) {
        const double pace = 1 / instance.speed;
        for (std::size_t index = 0; index < legs.size(); ++index) {
          const Shift& shift = cell.shifts[index];
          double before = distances(shift.start, seed.stop) * pace;
          for (std::size_t place = 0; place < legs[index].size(); ++place) {
            const Leg& leg = legs[index][place];
            const Node next = place < shift.stops.size() ? shift.stops[place] : cell.tails[shift.tail].entry;
            const double after = next == open_end ? before : distances(seed.stop, next) * pace;
            remoteness.push_back(std::max(0.0, before + after - leg.travel) / 2 +
                                 focus.time_factor * std::abs(leg.departure - seed.time));
            before = after;
          }
        }
      },
      instance.metric);
}

}  // namespace

void measure_legs(const Instance& instance, const Cell& cell, int shift, std::vector<Leg>& legs) {
  legs.clear();
  Node at = cell.shifts[shift].start;
  double clock = cell.shifts[shift].departure;
  for (const Node stop : cell.shifts[shift].stops) {
    legs.push_back({instance.travel_time(at, stop), clock});
    clock = std::max(clock + legs.back().travel, instance.release[stop]) + instance.service[stop];
    at = stop;
  }
  legs.push_back({travel_time(instance, at, cell.tails[cell.shifts[shift].tail].entry), clock});
}

void choose_cuts(const Instance& instance, const Cell& cell, int count, Focus focus, Random& random,
                 Legs& legs) {
  std::vector<double> remoteness;
  add_remoteness(instance, cell, legs, draw_seed(cell, legs, random), focus, remoteness);
  std::vector<std::pair<double, int>> ranking;
  std::vector<Leg*> listed;
  // Ties are broken from a random place on, lest a crowd at one spot always give the same legs.
  const int total = static_cast<int>(remoteness.size());
  const int offset = random.below(total);
  for (std::vector<Leg>& shift : legs) {
    for (Leg& leg : shift) {
      const int index = static_cast<int>(listed.size());
      double key = remoteness[index];
      if (focus.coarse) {
        const double length = leg.travel * random.fraction();
        key = length > 0 ? key / length / length : std::numeric_limits<double>::max();
      }
      leg.cut = false;
      listed.push_back(&leg);
      ranking.emplace_back(key, index < offset ? index + total : index);
    }
  }
  count = std::min(count, total);
  std::nth_element(ranking.begin(), ranking.begin() + count - 1, ranking.end());
  for (int rank = 0; rank < count; ++rank) listed[ranking[rank].second % total]->cut = true;
  const auto idle = std::ranges::find(legs, 1U, &std::vector<Leg>::size);
  if (idle != legs.end()) idle->front().cut = true;
}

}  // namespace minlat::fleet
