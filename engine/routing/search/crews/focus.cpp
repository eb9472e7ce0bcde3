#include "engine/routing/search/crews/focus.hpp"

#include <numeric>

namespace minlat::crews {
namespace {

constexpr int idle_stints = 2;
// Where there are release dates, a region draws from these how much the time between two visits counts.
constexpr std::array time_factors{0.0, 0.03, 0.2, 1.0};
// With this chance a region around a stop that needs a skill takes only the crews that have it.
constexpr double skilled_chance = 0.5;
// With this chance a region prefers long legs, also far ones, and so moves whole subpaths.
constexpr double coarse_chance = 0.3;
// A region of stops that are left out would have no routes to put them on.
constexpr double most_unserved_share = 0.4;

struct Candidate {
  double apart = 0;
  int stint = 0;
  int place = 0;

  auto operator<=>(const Candidate&) const = default;
};

void keep_nearest(std::vector<Candidate>& candidates, int count) {
  if (std::ssize(candidates) > count) {
    std::nth_element(candidates.begin(), candidates.begin() + count, candidates.end());
    candidates.resize(count);
  }
  std::ranges::sort(candidates);
}

// When `seed` is complete, or else its release.
double moment_of(const Instance& instance, const Cell& cell, Node seed) {
  for (const Stint& stint : cell.stints) {
    if (std::ranges::find(stint.stops, seed) == stint.stops.end()) continue;
    double clock = stint.terms(instance).departure;
    for (Node at = stint.start; const Node stop : stint.stops) {
      clock = instance.completion(std::exchange(at, stop), clock, stop);
      if (stop == seed) return clock;
    }
  }
  return instance.release[seed];
}

}  // namespace

Focus whole_focus(const Cell& cell) {
  Focus focus{std::vector<int>(cell.stints.size()), {}, std::vector<int>(cell.unserved.size())};
  std::iota(focus.stints.begin(), focus.stints.end(), 0);
  std::iota(focus.unserved.begin(), focus.unserved.end(), 0);
  for (const Stint& stint : cell.stints) focus.is_cut.emplace_back(stint.stops.size() + 1, 1);
  return focus;
}

Focus focus_around(const Instance& instance, const Cell& cell, Node seed, int count, Random& random) {
  Focus focus;
  if (instance.release[seed] > 0) focus.time_factor = time_factors[random.below(time_factors.size())];
  const double moment = focus.time_factor > 0 ? moment_of(instance, cell, seed) : 0;
  const Skill skill = random.chance(skilled_chance) ? instance.skill_of(seed) : no_skill;
  const bool has_long_routes = !has_short_routes(cell);
  const bool is_coarse = has_long_routes && random.chance(coarse_chance);
  // Most of its pieces have a turned version too.
  if (is_coarse) count -= count / 5;
  std::vector<Candidate> served;
  std::vector<int> idle;
  for (int index = 0; index < std::ssize(cell.stints); ++index) {
    const Stint& stint = cell.stints[index];
    if (!instance.crews[stint.crew].has(skill)) continue;
    if (stint.stops.empty()) idle.push_back(index);
    double clock = stint.terms(instance).departure;
    double before = instance.travel_time(stint.start, seed);
    for (int place = 0; place < std::ssize(stint.stops); ++place) {
      const Node stop = stint.stops[place];
      const double leg = instance.travel_time(place == 0 ? stint.start : stint.stops[place - 1], stop);
      const double after = instance.travel_time(seed, stop);
      clock = instance.completion_after(clock + leg, stop);
      // Half the detour by way of the seed is, in a tree, the distance from the leg to it.
      double apart = has_long_routes ? std::max(0.0, before + after - leg) / 2 : std::min(before, after);
      apart += focus.time_factor * std::abs(clock - moment);
      before = after;
      if (is_coarse) {
        const double length = leg * random.fraction();
        apart = length > 0 ? apart / length / length : no_limit;
      }
      served.push_back({apart, index, place});
    }
    if (!stint.stops.empty() && !is_coarse)
      served.push_back({before + focus.time_factor * std::abs(clock - moment), index,
                        static_cast<int>(stint.stops.size())});
  }
  std::vector<Candidate> unserved;
  unserved.reserve(cell.unserved.size());
  for (int place = 0; place < std::ssize(cell.unserved); ++place)
    unserved.push_back({instance.travel_time(seed, cell.unserved[place]), 0, place});
  keep_nearest(unserved, static_cast<int>(most_unserved_share * count));
  for (const Candidate& candidate : unserved) focus.unserved.push_back(candidate.place);
  keep_nearest(served, count - static_cast<int>(unserved.size()) / 2);

  const auto add_stint = [&](int index) {
    focus.stints.push_back(index);
    focus.is_cut.emplace_back(cell.stints[index].stops.size() + 1);
  };
  random.shuffle(idle);
  for (const int index : std::span(idle).first(std::min<std::size_t>(idle_stints, idle.size())))
    add_stint(index);
  for (const auto [apart, index, place] : served) {
    const std::size_t known = std::ranges::find(focus.stints, index) - focus.stints.begin();
    if (known == most_region_stints) break;
    if (known == focus.stints.size()) add_stint(index);
    focus.is_cut[known][place] = 1;
  }
  return focus;
}

}  // namespace minlat::crews
