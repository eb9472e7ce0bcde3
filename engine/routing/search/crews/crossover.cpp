#include "engine/routing/search/crews/crossover.hpp"

namespace minlat::crews {
namespace {

constexpr double most_given_share = 0.7;
// More trials would favour the routes that both parents share.
constexpr int exchange_trials = 3;

// The used stints of `cell`, in the order of their mean distance from the route with a random stop.
std::vector<int> stints_around(const Instance& instance, const Cell& cell, Random& random) {
  std::vector<int> used;
  for (int index = 0; index < std::ssize(cell.stints); ++index) {
    if (!cell.stints[index].stops.empty()) used.push_back(index);
  }
  if (used.empty()) return used;
  const Route& route = cell.stints[used[random.below(used.size())]].stops;
  const Node seed = route[random.below(route.size())];
  std::vector<double> apart(cell.stints.size());
  for (const int index : used) {
    const Route& stops = cell.stints[index].stops;
    for (const Node stop : stops)
      apart[index] += instance.distance(seed, stop) / static_cast<double>(stops.size());
  }
  std::ranges::stable_sort(used, {}, [&](int index) { return apart[index]; });
  return used;
}

Cell exchanged(const Instance& instance, Cell child, const Cell& donor, Random& random) {
  std::vector<int> given = stints_around(instance, donor, random);
  given.resize(std::min<std::size_t>(
      given.size(), 1 + random.below(1 + static_cast<int>(most_given_share * given.size()))));
  std::vector<bool> is_given(instance.nodes());
  for (const int index : given) {
    for (const Node stop : donor.stints[index].stops) is_given[stop] = true;
  }
  const auto was_given = [&](Node stop) { return is_given[stop]; };
  std::erase_if(child.unserved, was_given);
  std::vector<double> kept_share;
  for (Stint& stint : child.stints) {
    const double size = stint.stops.size();
    std::erase_if(stint.stops, was_given);
    kept_share.push_back((stint.stops.size() + 0.5) / (size + 1));
  }
  for (const int index : given) {
    // A route stays with its kind of crew, whose limits it keeps.
    int replaced = -1;
    for (int other = 0; other < std::ssize(child.stints); ++other) {
      if (child.stints[other].crew == donor.stints[index].crew &&
          (replaced < 0 || kept_share[other] < kept_share[replaced]))
        replaced = other;
    }
    Stint& stint = child.stints[replaced];
    child.unserved.insert(child.unserved.end(), stint.stops.begin(), stint.stops.end());
    stint = donor.stints[index];
    kept_share[replaced] = no_limit;
  }
  return child;
}

}  // namespace

Cell exchange_routes(const Instance& instance, const Cell& host, const Cell& donor, Random& random) {
  Cell best = exchanged(instance, host, donor, random);
  for (int trial = 1; trial < exchange_trials; ++trial) {
    Cell child = exchanged(instance, host, donor, random);
    if (child.unserved.size() < best.unserved.size()) best = std::move(child);
  }
  return best;
}

Cell stitch_routes(const Instance& instance, const Cell& host, const Cell& donor, Random& random) {
  constexpr int early = -1;
  const double share = random.fraction();
  Cell child = host;
  std::vector<int> late_on(instance.nodes(), early);  // by stop, its stint in the host
  for (int index = 0; index < std::ssize(child.stints); ++index) {
    Route& stops = child.stints[index].stops;
    const auto seam = static_cast<std::size_t>(share * static_cast<double>(stops.size()));
    for (const Node stop : std::span(stops).subspan(seam)) late_on[stop] = index;
    stops.resize(seam);
  }
  std::vector<bool> is_continued(child.stints.size());
  for (const Stint& stint : donor.stints) {
    std::vector<int> shared(child.stints.size());
    for (const Node stop : stint.stops) {
      if (late_on[stop] != early && !is_continued[late_on[stop]]) ++shared[late_on[stop]];
    }
    const auto likest = std::ranges::max_element(shared) - shared.begin();
    if (shared[likest] == 0) continue;
    is_continued[likest] = true;
    Stint& continued = child.stints[likest];
    for (const Node stop : stint.stops) {
      if (late_on[stop] == early || !instance.crews[continued.crew].has(instance.skill_of(stop))) continue;
      continued.stops.push_back(stop);
      late_on[stop] = early;
    }
  }
  for (Node stop = 1; stop <= instance.stops(); ++stop) {
    if (late_on[stop] != early) child.unserved.push_back(stop);
  }
  return child;
}

double dissimilarity(const Instance& instance, const Routes& one, const Routes& another) {
  std::vector<Node> before(instance.nodes(), -1);
  for (const Route& route : one) {
    for (Node at = origin; const Node node : route) before[node] = std::exchange(at, node);
  }
  int differing = 0;
  for (const Route& route : another) {
    for (Node at = origin; const Node node : route) {
      differing += static_cast<int>(instance.is_stop(node) && before[node] != at);
      at = node;
    }
  }
  return static_cast<double>(differing) / std::max(1, instance.stops());
}

}  // namespace minlat::crews
