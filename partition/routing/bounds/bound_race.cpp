#include "partition/routing/bounds/bound_race.hpp"

#include <algorithm>

namespace minlat {
namespace {

// The favourite has this many rounds before its pace is judged.
constexpr int trial_rounds = 8;
// Each other method gets this much work for each unit of the leader's. It gets little while a doubling of the
// leader's work closes a good share of the gap, or if a few doublings of its own would not let it catch up.
constexpr double small_share = 0.04;
constexpr double large_share = 0.5;
constexpr double doublings_to_catch_up = 4;
constexpr double least_share_of_gap = 0.04;
// A doubling of the search's work gains about a quarter of this share of the objective on large instances.
constexpr double fast_gain = 0.01;
// With this factor between the works that are kept, a few hundred of them cover any run.
constexpr double record_growth = 1.08;

}  // namespace

double BoundRace::Entrant::gain() const {
  const auto after_half = std::ranges::upper_bound(works, work() / 2) - works.begin();
  return bound() - (after_half == 0 ? 0 : bounds[after_half - 1]);
}

void BoundRace::enter(BoundMethod method, Work first_work) {
  entrants_.emplace_back().method = method;
  entrants_.back().next_work = first_work;
}

void BoundRace::record(BoundMethod method, double bound, Work work, std::optional<Work> next_work) {
  Entrant& entrant = *std::ranges::find(entrants_, method, &Entrant::method);
  const std::size_t count = entrant.works.size();
  if (count < 2 || entrant.works[count - 1] > record_growth * entrant.works[count - 2]) {
    entrant.works.emplace_back();
    entrant.bounds.emplace_back();
  }
  entrant.works.back() = work;
  entrant.bounds.back() = bound;
  ++entrant.rounds;
  entrant.next_work = next_work.value_or(0);
  entrant.finished = !next_work;
}

double BoundRace::best_bound() const {
  double best = 0;
  for (const Entrant& entrant : entrants_) best = std::max(best, entrant.bound());
  return best;
}

// The one that is expected to pass the best bound by the most for its work. If none is, the highest.
const BoundRace::Entrant* BoundRace::leader() const {
  const Entrant* leader = nullptr;
  std::pair<double, double> most;
  for (const Entrant& entrant : entrants_) {
    if (entrant.finished) continue;
    if (entrant.rounds < trial_rounds && leader == nullptr) return &entrant;
    const double lead = entrant.rounds < trial_rounds ? 0 : entrant.bound() + entrant.gain() - best_bound();
    const std::pair promise(lead > 0 ? lead / entrant.work() : 0, entrant.bound());
    if (leader != nullptr && promise <= most) continue;
    leader = &entrant;
    most = promise;
  }
  return leader;
}

const BoundRace::Entrant* BoundRace::next_entrant() const {
  const Entrant* const first = leader();
  if (first == nullptr || first->rounds < trial_rounds) return first;
  const bool is_fast =
      first->bound() + first->gain() - best_bound() > least_share_of_gap * (objective_ - best_bound());
  for (const Entrant& entrant : entrants_) {
    // The ng-route bound rises in leaps, so a pause does not show that it is beaten.
    const bool is_beaten = entrant.method != BoundMethod::ng_route && entrant.rounds >= trial_rounds &&
                           entrant.bound() + doublings_to_catch_up * entrant.gain() < best_bound();
    const double share = is_fast || is_beaten ? small_share : large_share;
    if (!entrant.finished && entrant.work() + entrant.next_work < share * first->work()) return &entrant;
  }
  return first;
}

std::optional<BoundMethod> BoundRace::next() const {
  const Entrant* const entrant = next_entrant();
  return entrant == nullptr ? std::nullopt : std::optional(entrant->method);
}

Work BoundRace::next_work() const {
  const Entrant* const entrant = next_entrant();
  return entrant == nullptr ? 0 : entrant->next_work;
}

Work BoundRace::work_of(BoundMethod method) const {
  return std::ranges::find(entrants_, method, &Entrant::method)->work();
}

bool BoundRace::is_rising_fast(double to_beat) const {
  const Entrant* const first = leader();
  if (first == nullptr) return false;
  if (first->rounds < trial_rounds) return first == &entrants_.front();
  if (first->bound() + doublings_to_catch_up * first->gain() < to_beat) return false;
  return first->bound() + first->gain() - best_bound() > fast_gain * objective_;
}

}  // namespace minlat
