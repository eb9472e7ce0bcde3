#include "engine/routing/search/crews/focus.hpp"

#include <numeric>

namespace minlat::crews {
namespace {

constexpr int idle_stints = 2;
// Where there are release dates, a region draws from these how much the time between two visits counts.
constexpr std::array time_factors{0.0, 0.03, 0.2, 1.0};
// With this chance a region around a stop that needs a skill takes only the crews that have it.
constexpr double skilled_chance = 0.5;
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
  for (const Stint& stint : cell.stints) focus.is_free.emplace_back(stint.stops.size(), 1);
  return focus;
}

Focus focus_around(const Instance& instance, const Cell& cell, Node seed, int count, Random& random) {
  Focus focus;
  if (instance.release[seed] > 0) focus.time_factor = time_factors[random.below(time_factors.size())];
  const double moment = focus.time_factor > 0 ? moment_of(instance, cell, seed) : 0;
  const Skill skill = random.chance(skilled_chance) ? instance.skill_of(seed) : no_skill;
  std::vector<Candidate> served;
  std::vector<int> idle;
  for (int index = 0; index < std::ssize(cell.stints); ++index) {
    const Stint& stint = cell.stints[index];
    if (!instance.crews[stint.crew].has(skill)) continue;
    if (stint.stops.empty()) idle.push_back(index);
    double clock = stint.terms(instance).departure;
    for (int place = 0; place < std::ssize(stint.stops); ++place) {
      const Node stop = stint.stops[place];
      if (focus.time_factor > 0)
        clock = instance.completion(place == 0 ? stint.start : stint.stops[place - 1], clock, stop);
      served.push_back(
          {instance.travel_time(seed, stop) + focus.time_factor * std::abs(clock - moment), index, place});
    }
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
    focus.is_free.emplace_back(cell.stints[index].stops.size());
  };
  random.shuffle(idle);
  for (const int index : std::span(idle).first(std::min<std::size_t>(idle_stints, idle.size())))
    add_stint(index);
  for (const auto [apart, index, place] : served) {
    const std::size_t known = std::ranges::find(focus.stints, index) - focus.stints.begin();
    if (known == most_region_stints) break;
    if (known == focus.stints.size()) add_stint(index);
    focus.is_free[known][place] = 1;
  }
  return focus;
}

}  // namespace minlat::crews
