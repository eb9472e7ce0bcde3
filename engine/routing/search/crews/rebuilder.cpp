#include "engine/routing/search/crews/rebuilder.hpp"

#include <bit>

namespace minlat::crews {
namespace {

// So many ruins lie at an urgent piece. Most begin beside it, and so may take it or only make room.
constexpr double urgent_chance = 0.3;
constexpr double beside_chance = 0.8;
// A string ends before a piece with this many times the stops of the seed: without it the times of all that
// follows would be too far off to judge the other pieces by.
constexpr int most_size_ratio = 6;
// Now and then the second best place leads to the better routes.
constexpr double blink_chance = 0.01;
// A piece is tried on the tracks of so many near pieces, and sometimes on all.
constexpr int telling_neighbours = 8;
constexpr double wide_chance = 0.1;
// Optional stops that lie together may pay for the way to them only as a group, so some attempts serve all.
constexpr double insisting_chance = 0.15;

constexpr double nanoseconds_per_search = 90;
constexpr double nanoseconds_per_place = 2;
constexpr double nanoseconds_per_timed_place = 3.6;
constexpr double nanoseconds_per_taken = 160;

void for_each_track(StintSet set, const auto& visit) {
  for (; set != 0; set &= set - 1) visit(std::countr_zero(set));
}

// What the tangent leaves out of the cost of an insertion, or any amount from `limit` on.
double beyond_tangent(Tracks& tracks, int piece, int slot, double limit) {
  const Slots& s = tracks.slots();
  const Region& region = tracks.region();
  const double completion = std::max(s.time[slot - 1] + region.step(s.node[slot - 1], piece),
                                     region.costly_ready(region.piece(piece)));
  const double reach = completion + region.step(piece, s.node[slot]);
  const double tangent = (reach - s.reach[slot]) * s.slope[slot];
  const Delay rest = tracks.delay(slot, reach, limit + tangent);
  return rest.cost - tangent + tracks.length_cost(tracks[tracks.track_at(slot)], rest.end);
}

}  // namespace

Insertion Rebuilder::cheapest_insertion(int piece, StintSet among, Insertion best, double blink) {
  const int turned = region_.piece(piece).turned;
  return cheapest_gap(piece, among, turned == piece ? best : cheapest_gap(turned, among, best, blink), blink);
}

Insertion Rebuilder::cheapest_gap(int piece, StintSet among, Insertion best, double blink) {
  const Piece& own = region_.piece(piece);
  Gaps* last = gaps_.data();
  int places = 0;
  bool is_exact = !region_.has_waits();
  for_each_track(among & own.allowed, [&](int index) {
    const Track& track = tracks_[index];
    const double cost = track.load_cost(own.demand) + own.surcharge;
    *last = {track.head + 1, track.tail + 1, cost - track.warp_price * track.warp, track.warp_price};
    const bool may_pay = cost < best.cost;
    last += may_pay ? 1 : 0;
    places += may_pay ? track.tail - track.head + slot_padding : 0;
    is_exact &= track.length_price == 0;
  });
  const std::span<const Gaps> gaps(gaps_.data(), last);
  tracks_.charge(nanoseconds_per_search +
                 (region_.has_time_limits() ? nanoseconds_per_timed_place : nanoseconds_per_place) * places);
  const int first =
      price_gaps(tracks_.slots(), gaps,
                 {own, region_.costly_ready(own), region_.legs_to(piece), region_.legs_from(piece)},
                 region_.has_time_limits(), costs_.data());
  if (first < 0 || !(costs_[first] < best.cost)) return best;
  const bool blinks = random_.chance(blink);
  if (is_exact && !blinks) return {costs_[first], first, piece};

  const auto consider = [&](int slot) {
    const double cost =
        costs_[slot] + (is_exact ? 0 : beyond_tangent(tracks_, piece, slot, best.cost - costs_[slot]));
    if (cost < best.cost) best = {cost, slot, piece};
  };
  if (!blinks) consider(first);
  for (const Gaps& track : gaps) {
    for (int slot = track.first; slot < track.end; ++slot) {
      if (costs_[slot] < best.cost && slot != first) consider(slot);
    }
  }
  if (blinks && best.slot == Tracks::left_out) consider(first);
  tracks_.charge(nanoseconds_per_place * places);
  return best;
}

Rebuilder::Rebuilder(Tracks& tracks, Random& random)
    : tracks_(tracks),
      region_(tracks.region()),
      random_(random),
      all_(~StintSet{0} >> (most_region_stints - tracks.size())),
      is_taken_(region_.size()),
      saved_(tracks.size()),
      gaps_(tracks.size()),
      costs_(tracks.slots().time.size()) {}

void Rebuilder::insert_left_out() {
  taken_.clear();
  for (int piece = 0; piece < region_.pieces(); ++piece) {
    if (tracks_.slot_of(piece) == Tracks::left_out)
      taken_.push_back({-region_.piece(piece).penalty * (1 + random_.fraction()), piece});
  }
  std::ranges::sort(taken_);
  for (const auto [key, piece, slot] : taken_) {
    const Insertion best = cheapest_insertion(piece, all_, {region_.piece(piece).penalty}, 0);
    if (best.slot != Tracks::left_out) tracks_.insert(best.node, best.slot);
  }
}

void Rebuilder::attempt(const Ruin& ruin, const Temperature& temperature) {
  const int seed = choose_seed(ruin);
  const int seed_slot = tracks_.slot_of(seed);
  double limit =
      temperature.allowance(seed_slot == Tracks::left_out ? 0 : tracks_.slots().slope[seed_slot], random_);
  choose_strings(ruin, seed);
  order_taken();
  remove_taken();
  const bool insists = random_.chance(insisting_chance);
  const bool is_wide = random_.chance(wide_chance);
  for (const auto [key, piece, old_slot] : taken_) {
    const Piece& own = region_.piece(piece);
    const StintSet likely = is_wide ? all_ : touched_ | tracks_near(piece);
    Insertion best{insists && !own.is_required ? no_limit : own.penalty};
    best = cheapest_insertion(piece, likely, best, blink_chance);
    if (best.slot == Tracks::left_out && own.is_required)
      best = cheapest_insertion(piece, all_ & ~likely, best, blink_chance);
    if (best.slot == Tracks::left_out) {
      if (old_slot != Tracks::left_out) limit -= own.penalty;
      continue;
    }
    if (old_slot == Tracks::left_out) limit += own.penalty;
    save(tracks_.track_at(best.slot));
    tracks_.insert(best.node, best.slot);
  }
  for_each_track(touched_, [&](int track) { limit -= tracks_.cost(tracks_[track]); });
  if (!(limit + touched_cost_ >= 0)) undo();
  touched_ = 0;
  touched_cost_ = 0;
  tracks_.charge(nanoseconds_per_taken * (taken_.size() + 1));
}

int Rebuilder::choose_seed(const Ruin& ruin) {
  if (ruin.urgent.empty() || !random_.chance(urgent_chance)) return random_.below(region_.pieces());
  const int piece = ruin.urgent[random_.below(ruin.urgent.size())];
  const std::span<const int> near = region_.near(piece);
  return random_.chance(beside_chance) ? near[random_.below(near.size())] : piece;
}

void Rebuilder::choose_strings(const Ruin& ruin, int seed) {
  taken_.clear();
  const int wanted = random_.between(2, ruin.most_pieces);
  const int longest = random_.between(1, ruin.longest_string);
  const int most_stops = most_size_ratio * region_.piece(seed).stops;
  choose_string(seed, random_.between(1, longest), most_stops);
  for (const int piece : region_.near(seed)) {
    if (std::ssize(taken_) >= wanted) break;
    if (is_taken_[piece] == 0) choose_string(piece, random_.between(1, longest), most_stops);
  }
}

void Rebuilder::choose_string(int piece, int length, int most_stops) {
  const int slot = tracks_.slot_of(piece);
  if (slot == Tracks::left_out) return take(piece);
  const auto take_at = [&](int at) {
    const int node = region_.piece(tracks_.slots().node[at]).id;
    if (node >= region_.pieces() || region_.piece(node).stops > most_stops) return false;
    if (is_taken_[node] == 0) take(node);
    return true;
  };
  if (!take_at(slot)) return;
  const int before = random_.below(length);
  for (int at = slot - 1; at >= slot - before && take_at(at);) --at;
  for (int at = slot + 1; at < slot + length - before && take_at(at);) ++at;
}

void Rebuilder::take(int piece) {
  is_taken_[piece] = 1;
  taken_.push_back({0, piece, tracks_.slot_of(piece)});
}

// At random, the heaviest first, the bulkiest first, the earliest first or the latest first.
void Rebuilder::order_taken() {
  const int rule = random_.below(8);
  for (auto& [key, piece, slot] : taken_) {
    const Piece& own = region_.piece(piece);
    const double completion = slot == Tracks::left_out ? no_limit : tracks_.slots().time[slot];
    key = random_.fraction();
    if (rule == 0) key = -(1 + key) * own.weight;
    if (rule == 1) key = key - (4 + key) * own.demand;
    if (rule == 2) key = completion;
    if (rule == 3) key = -completion;
    if (rule == 4 && slot == Tracks::left_out) key = -key;
  }
  std::ranges::sort(taken_);
}

void Rebuilder::remove_taken() {
  for (const Taken& taken : taken_) {
    if (taken.slot != Tracks::left_out) save(tracks_.track_at(taken.slot));
  }
  for_each_track(touched_, [&](int track) {
    const std::span<const int> pieces = tracks_.sequence(track);
    const auto is_taken = [&](int piece) { return is_taken_[region_.piece(piece).id] != 0; };
    const auto first = std::ranges::find_if(pieces, is_taken);
    kept_.clear();
    std::remove_copy_if(first, pieces.end(), std::back_inserter(kept_), is_taken);
    tracks_.rewrite(track, tracks_[track].head + 1 + static_cast<int>(first - pieces.begin()), kept_);
  });
  for (const Taken& taken : taken_) {
    is_taken_[taken.piece] = 0;
    tracks_.leave_out(taken.piece);
  }
}

StintSet Rebuilder::tracks_near(int piece) const {
  const std::span<const int> near = region_.near(piece);
  StintSet set = 0;
  for (const int other : near.first(std::min<std::size_t>(telling_neighbours, near.size()))) {
    if (const int slot = tracks_.slot_of(other); slot != Tracks::left_out)
      set |= StintSet{1} << tracks_.track_at(slot);
  }
  return set;
}

void Rebuilder::save(int track) {
  if ((touched_ >> track & 1U) != 0) return;
  touched_ |= StintSet{1} << track;
  touched_cost_ += tracks_.cost(tracks_[track]);
  saved_[track].assign(tracks_.sequence(track).begin(), tracks_.sequence(track).end());
}

void Rebuilder::undo() {
  for (const Taken& taken : taken_) tracks_.leave_out(taken.piece);
  for_each_track(touched_,
                 [&](int track) { tracks_.rewrite(track, tracks_[track].head + 1, saved_[track]); });
}

}  // namespace minlat::crews
