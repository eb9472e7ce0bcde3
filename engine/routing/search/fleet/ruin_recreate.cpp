#include "engine/routing/search/fleet/ruin_recreate.hpp"

#include <utility>

namespace minlat::fleet {
namespace {

// Larger ruins are seldom rebuilt well, and smaller ones do no more than a splice.
constexpr int most_removed = 14;
constexpr int longest_string = 8;
// A string ends before a piece with this many times the stops of the seed: without it the times of
// all that follows would be too far off to judge the other pieces by.
constexpr int most_size_ratio = 6;
// Now and then the second best place leads to the better arrangement.
constexpr double blink_chance = 0.02;

constexpr double nanoseconds_per_place = 2.1;
constexpr double nanoseconds_per_track = 11;
constexpr double nanoseconds_per_removed = 110;

}  // namespace

PieceInsertion cheapest_insertion(Arrangement& arrangement, int piece, PieceInsertion best, double blink,
                                  Random& random) {
  const Subproblem& region = arrangement.region();
  const Piece own = region.piece(piece);
  const double* const inward = region.travel_to(piece);
  const double* const outward = region.travel_from(piece);
  const double longest = region.length_weight() > 0 ? arrangement.longest_but(-1, -1) : 0;
  int places = 0;
  for (int index = 0; index < arrangement.tracks(); ++index) {
    const Track& track = arrangement.track(index);
    const int size = static_cast<int>(track.size());
    for (int at = 1; at < size; ++at) {
      const double arrival = track[at - 1].departure + inward[track[at - 1].piece];
      const double onward = own.departure(arrival) + outward[track[at].piece];
      const double least = own.least_cost + own.first.weight * std::max(0.0, arrival - own.first.time);
      if (least + (onward - track[at].arrival) * track[at].slope >= best.cost) continue;
      double cost = own.cost(arrival);
      const Price rest = region.has_waits() ? arrangement.delayed(track, at, onward, best.cost - cost)
                                            : arrangement.tangent(track, at, onward);
      cost += rest.cost + region.length_weight() * std::max(0.0, track.back().departure + rest.end - longest);
      if (cost < best.cost && (best.cost == infinity || !random.chance(blink)))
        best = {cost, piece, {index, at}};
    }
    places += size;
  }
  arrangement.charge(nanoseconds_per_place * places + nanoseconds_per_track * arrangement.tracks());
  return best;
}

RuinAndRecreate::RuinAndRecreate(Arrangement& arrangement, const Nearby& nearby, Random& random)
    : arrangement_(arrangement),
      nearby_(nearby),
      random_(random),
      is_removed_(arrangement.region().ids()),
      is_saved_(arrangement.tracks()),
      saved_(arrangement.tracks()) {}

bool RuinAndRecreate::attempt(const Temperature& temperature) {
  const Subproblem& region = arrangement_.region();
  const int seed = random_.below(region.movable());
  if (region.piece(seed).pinned) return false;
  const double limit =
      arrangement_.cost() + temperature.allowance(arrangement_.visit_of(seed).slope, random_);
  choose_strings(seed);
  order_removed();
  remove();
  for (const auto& [key, id] : removed_) {
    PieceInsertion best = cheapest_insertion(arrangement_, id, {infinity, id, {0, 1}}, blink_chance, random_);
    const int turned = region.piece(id).turned;
    if (turned != id) best = cheapest_insertion(arrangement_, turned, best, blink_chance, random_);
    save(best.place.track);
    Track& track = arrangement_.edit(best.place.track);
    track.insert(track.begin() + best.place.position, {best.piece});
    arrangement_.retime(best.place.track, best.place.position);
  }
  const bool kept = arrangement_.cost() <= limit;
  for (const int track : touched_) {
    kept ? arrangement_.settle(track) : arrangement_.edit(track).swap(saved_[track]);
    is_saved_[track] = 0;
  }
  touched_.clear();
  arrangement_.charge(nanoseconds_per_removed * (removed_.size() + 1));
  return kept;
}

void RuinAndRecreate::choose_strings(int seed) {
  removed_.clear();
  const int wanted = random_.between(2, most_removed);
  const int longest = random_.between(1, longest_string);
  const int most_stops = most_size_ratio * arrangement_.region().piece(seed).stops;
  choose_string(seed, random_.between(1, longest), most_stops);
  for (const int id : nearby_.of(seed)) {
    if (std::ssize(removed_) >= wanted) break;
    if (is_removed_[id] == 0) choose_string(id, random_.between(1, longest), most_stops);
  }
}

void RuinAndRecreate::choose_string(int id, int length, int most_stops) {
  const auto [index, position] = arrangement_.place_of(id);
  const Track& track = arrangement_.track(index);
  const auto take = [&](int at) {
    const Piece& piece = arrangement_.region().piece(track[at].piece);
    if (piece.id >= arrangement_.region().movable() || piece.pinned || piece.stops > most_stops) return false;
    if (std::exchange(is_removed_[piece.id], 1) == 0) removed_.emplace_back(0, piece.id);
    return true;
  };
  if (!take(position)) return;
  const int before = random_.below(length);
  for (int at = position - 1; at >= position - before && take(at);) --at;
  for (int at = position + 1; at < position + length - before && take(at);) ++at;
}

// At random, the heaviest first, the earliest first or the latest first.
void RuinAndRecreate::order_removed() {
  const int rule = random_.below(6);
  for (auto& [key, id] : removed_) {
    const double departure = arrangement_.visit_of(id).departure;
    key = random_.fraction();
    if (rule == 0) key = -(1 + key) * arrangement_.region().piece(id).slope(infinity);
    if (rule == 1) key = departure;
    if (rule == 2) key = -departure;
  }
  std::ranges::sort(removed_);
}

void RuinAndRecreate::remove() {
  for (const auto& [key, id] : removed_) save(arrangement_.place_of(id).track);
  const auto is_removed = [&](const Visit& visit) {
    return is_removed_[arrangement_.region().piece(visit.piece).id] != 0;
  };
  for (const int index : touched_) {
    Track& track = arrangement_.edit(index);
    const auto first = std::ranges::find_if(track, is_removed);
    const int position = static_cast<int>(first - track.begin());
    track.erase(std::remove_if(first, track.end(), is_removed), track.end());
    arrangement_.retime(index, position);
  }
  for (const auto& [key, id] : removed_) is_removed_[id] = 0;
}

void RuinAndRecreate::save(int track) {
  if (std::exchange(is_saved_[track], 1) != 0) return;
  touched_.push_back(track);
  saved_[track] = arrangement_.track(track);
}

}  // namespace minlat::fleet
