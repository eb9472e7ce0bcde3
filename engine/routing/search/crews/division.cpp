#include "engine/routing/search/crews/division.hpp"

#include <numeric>

namespace minlat::crews {
namespace {

// No stop can move between the early and the late band of a route, so groups are the better cells. But a
// route that is alone in its group trades with no other, and so that comes about only by this chance.
constexpr double lone_route_chance = 0.5;
// A left-out stop goes to the band with the nearest of so many sampled stops.
constexpr int samples_per_band = 8;
// With this chance, a required stop that is left out goes to any crew that may serve it, near or not.
constexpr double sending_chance = 0.2;
constexpr int sending_trials = 200;

}  // namespace

Division::Division(const Instance& instance, const Routes& routes, int count, Random& random)
    : instance_(instance), whole_(cell_of(instance, routes)), parts_(whole_.stints.size()) {
  const double progress = random.fraction();
  for (const Stint& stint : whole_.stints) {
    // An idle repairman is marked at any place, so that every group gets some.
    markers_.push_back(
        stint.stops.empty()
            ? random.below(instance.nodes())
            : stint.stops[static_cast<std::size_t>(progress * static_cast<double>(stint.stops.size()))]);
  }
  std::vector<int> stints(whole_.stints.size());
  std::iota(stints.begin(), stints.end(), 0);
  halve(stints, whole_.unserved, count, random);
  if (cells_.size() == 1) return;
  send_to_skilled_crews(random);
  if (instance.length_weight > 0) note_longest();
}

// It works in any metric, by asking which of two random places is nearer.
void Division::halve(std::span<int> stints, std::span<Node> unserved, int count, Random& random) {
  const auto is_used = [&](int stint) { return !whole_.stints[stint].stops.empty(); };
  const auto used = std::ranges::count_if(stints, is_used);
  if (count == 1 || used < (random.chance(lone_route_chance) ? 2 : 4))
    return add_group(stints, unserved, count, random);
  const Node one = markers_[stints[random.below(stints.size())]];
  const Node another = markers_[stints[random.below(stints.size())]];
  const auto side = [&](Node node) {
    return instance_.distance(one, node) - instance_.distance(another, node);
  };
  std::vector<std::tuple<double, std::uint64_t, int>> ranking;
  for (const int stint : stints) ranking.emplace_back(side(markers_[stint]), random.next(), stint);
  std::ranges::sort(ranking);
  std::size_t middle = 0;
  for (std::size_t rank = 0, used_so_far = 0; rank < ranking.size(); ++rank) {
    stints[rank] = std::get<int>(ranking[rank]);
    if (is_used(stints[rank]) && std::cmp_less_equal(++used_so_far, used * (count / 2) / count))
      middle = rank + 1;
  }
  const double border = std::get<double>(ranking[middle]);
  const auto nearer = std::stable_partition(unserved.begin(), unserved.end(),
                                            [&](Node stop) { return side(stop) < border; }) -
                      unserved.begin();
  halve(stints.first(middle), unserved.first(nearer), count / 2, random);
  halve(stints.subspan(middle), unserved.subspan(nearer), count - count / 2, random);
}

void Division::add_group(std::span<const int> stints, std::span<const Node> unserved, int bands,
                         Random& random) {
  const int first = static_cast<int>(cells_.size());
  cells_.resize(first + bands);
  const double offset = random.fraction() - 0.5;
  for (const int stint : stints) {
    if (bands > 1 && std::ssize(whole_.stints[stint].stops) >= 4 * bands) {
      add_bands(stint, first, bands, 0.8 * offset);
    } else {
      add_part(stint, first + random.below(bands), whole_.stints[stint]);
    }
  }
  std::vector<std::pair<Node, int>> samples;
  for (int cell = first; bands > 1 && cell < first + bands; ++cell) {
    for (int sample = 0; sample < samples_per_band && !cells_[cell].stints.empty(); ++sample) {
      const Stint& stint = cells_[cell].stints[random.below(cells_[cell].stints.size())];
      samples.emplace_back(stint.stops.empty() ? stint.start : stint.stops[random.below(stint.stops.size())],
                           cell);
    }
  }
  for (const Node stop : unserved) {
    // Of very many bands, a few are looked at.
    const auto some = std::span(samples)
                          .subspan(samples.size() > 64 ? random.below(samples.size() - 63) : 0)
                          .first(std::min<std::size_t>(64, samples.size()));
    const auto nearest = std::ranges::min_element(
        some, {}, [&](const auto& sample) { return instance_.distance(sample.first, stop); });
    cells_[some.empty() ? first : nearest->second].unserved.push_back(stop);
  }
}

// The stop between two bands stays where it is, as the end of one and the start of the next.
void Division::add_bands(int stint, int first_cell, int bands, double offset) {
  const Stint& own = whole_.stints[stint];
  const Terms terms = own.terms(instance_);
  const bool must_keep_time = terms.until < no_limit || !instance_.deadline.empty();
  double weight_left = 0;
  double spare = terms.capacity;
  for (const Node stop : own.stops) {
    weight_left += instance_.latency_weight * instance_.weight[stop];
    spare -= instance_.demand_of(stop);
  }
  Stint part{own.crew, own.start, {}, terms};
  double clock = terms.departure;
  double load = std::max(0.0, spare) / bands;
  Node at = own.start;
  int band = 0;
  for (std::size_t place = 0; place < own.stops.size(); ++place) {
    const Node stop = own.stops[place];
    const double arrival = clock + instance_.travel_time(at, stop);
    clock = instance_.completion(std::exchange(at, stop), clock, stop);
    if (band + 1 < bands && place >= (band + 1 + offset) / bands * static_cast<double>(own.stops.size())) {
      const double until = must_keep_time ? instance_.begin_after(arrival, stop) : no_limit;
      part.band =
          Terms{part.terms(instance_).departure, stop, weight_left + terms.end_weight, until, load, false};
      add_part(stint, first_cell + band++, std::exchange(part, {own.crew, stop, {}, Terms{clock}}));
      load = std::max(0.0, spare) / bands;
    } else {
      part.stops.push_back(stop);
      load += instance_.demand_of(stop);
    }
    weight_left -= instance_.latency_weight * instance_.weight[stop];
  }
  part.band = Terms{part.terms(instance_).departure, terms.end, terms.end_weight, terms.until, load};
  add_part(stint, first_cell + band, std::move(part));
}

void Division::add_part(int stint, int cell, Stint part) {
  parts_[stint].push_back({cell, static_cast<int>(cells_[cell].stints.size())});
  cells_[cell].stints.push_back(std::move(part));
}

void Division::send_to_skilled_crews(Random& random) {
  Route sent;
  for (Cell& cell : cells_) {
    std::erase_if(cell.unserved, [&](Node stop) {
      const auto may_serve = [&](const Stint& stint) {
        return instance_.crews[stint.crew].has(instance_.skill_of(stop));
      };
      const bool stays = std::ranges::any_of(cell.stints, may_serve) &&
                         (instance_.is_optional(stop) || !random.chance(sending_chance));
      if (!stays) sent.push_back(stop);
      return !stays;
    });
  }
  for (const Node stop : sent) {
    int stint = 0;
    for (int trial = 0; trial < sending_trials; ++trial) {
      stint = random.below(whole_.stints.size());
      if (instance_.crews[whole_.stints[stint].crew].has(instance_.skill_of(stop))) break;
    }
    // Only the last band of a route can use the rest of its shift.
    cells_[parts_[stint].back().cell].unserved.push_back(stop);
  }
}

// The cells share the longest route's charge if each is told a little less than the others' latest end.
void Division::note_longest() {
  constexpr double shared_length = 0.99;
  double longest = 0;
  for (const Stint& stint : whole_.stints) longest = std::max(longest, outcome_of(instance_, stint).end);
  for (Cell& cell : cells_) cell.longest_outside = shared_length * longest;
}

Routes Division::routes() const {
  Cell joined;
  for (const std::vector<Part>& parts : parts_) {
    Stint& stint = joined.stints.emplace_back(cells_[parts.front().cell].stints[parts.front().stint]);
    for (const Part& part : std::span(parts).subspan(1)) {
      const Stint& band = cells_[part.cell].stints[part.stint];
      stint.stops.push_back(band.start);
      stint.stops.insert(stint.stops.end(), band.stops.begin(), band.stops.end());
    }
  }
  return routes_of(instance_, joined);
}

}  // namespace minlat::crews
