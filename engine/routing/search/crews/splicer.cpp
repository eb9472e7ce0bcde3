#include "engine/routing/search/crews/splicer.hpp"

#include <tuple>

namespace minlat::crews {
namespace {

// Runs have up to 2^k pieces, for a random k below this.
constexpr int run_scales = 4;
constexpr double nanoseconds_per_splice = 63;
constexpr double nanoseconds_per_walked = 7.2;

// Draws small numbers from the bits of one large one.
class Dice {
 public:
  explicit Dice(Random& random) : bits_(random.next()) {}

  // Uniform in [0, bound), for as long as the product of all bounds is well below 2^64.
  int below(int bound) {
    __extension__ using Wide = unsigned __int128;
    const Wide product = static_cast<Wide>(bits_) * static_cast<unsigned>(bound);
    bits_ = static_cast<std::uint64_t>(product);
    return static_cast<int>(product >> 64U);
  }
  bool coin() { return below(2) != 0; }
  int length() { return 1 + below(1 << below(run_scales)); }
  // More often an early one.
  int among(std::span<const int> items) { return items[below(1 + below(static_cast<int>(items.size())))]; }

 private:
  std::uint64_t bits_;
};

}  // namespace

// The change of cost but for the load. It is exact unless the tracks are timed, and then never too high.
template <std::size_t count>
[[gnu::always_inline]] inline double Splicer::estimate(const Splice<count>& splice) const {
  const Slots& s = slots_;
  const bool has_waits = region_.has_waits();
  double clock = s.time[splice.old.first - 1];
  int at = s.node[splice.old.first - 1];
  double change = 0;
  for (const auto [first, end, turned] : splice.runs) {
    if (first == end) continue;
    if (turned) {
      for (int slot = end - 1; slot >= first; --slot) {
        const Piece& old = region_.piece(s.node[slot]);
        const Piece& piece = region_.piece(old.turned);
        clock = std::max(clock + region_.step(std::exchange(at, old.turned), old.turned),
                         region_.costly_ready(piece));
        change += piece.weight * (clock - s.time[slot]) + piece.surcharge - old.surcharge;
      }
      continue;
    }
    const double shift = clock + region_.step(at, s.node[first]) - s.reach[first];
    const double passed_on = has_waits && s.waits[first - 1] != s.waits[end - 1] ? 0 : shift;
    change += shift * s.slope[first] - passed_on * s.slope[end];
    clock = s.time[end - 1] + passed_on;
    at = s.node[end - 1];
  }
  const Track& track = tracks_[splice.track];
  const int rest = splice.old.end;
  const double shift = clock + region_.step(at, s.node[rest]) - s.reach[rest];
  change += shift * s.slope[rest] - track.warp_price * track.warp;
  if (track.length_price == 0) return change;
  return change +
         tracks_.length_cost(track, has_waits && s.waits[rest - 1] != s.waits[track.tail] ? 0 : shift);
}

template <std::size_t count>
double Splicer::price_with_clocks(const Splice<count>& splice) {
  const Slots& s = slots_;
  const int before = splice.old.first - 1;
  double clock = s.time[before];
  double warped = s.warped[before];
  double warp = s.warp[before];
  int at = s.node[before];
  double change = 0;
  for (const auto [first, end, turned] : splice.runs) {
    for (int step = 0; step < end - first; ++step) {
      const int slot = turned ? end - 1 - step : first + step;
      const Piece& old = region_.piece(s.node[slot]);
      const int node = turned ? old.turned : s.node[slot];
      const Piece& piece = region_.piece(node);
      const double leg = region_.step(std::exchange(at, node), node);
      clock = std::max(clock + leg, region_.costly_ready(piece));
      change += piece.weight * (clock - s.time[slot]) + piece.surcharge - old.surcharge;
      warped = std::max(warped + leg, piece.ready);
      warp += std::max(0.0, warped - piece.due);
      warped = std::min(warped, piece.due);
    }
    tracks_.charge(nanoseconds_per_walked * (end - first + 1));
  }
  const Track& track = tracks_[splice.track];
  const double leg = region_.step(at, s.node[splice.old.end]);
  const Delay rest = tracks_.delay(splice.old.end, clock + leg, no_limit);
  warp += tracks_.warp_from(splice.old.end, warped + leg);
  return change + rest.cost + track.warp_price * (warp - track.warp) + tracks_.length_cost(track, rest.end);
}

template <std::size_t count>
void Splicer::list_pieces(const Splice<count>& splice, std::vector<int>& pieces) const {
  const int* const nodes = slots_.node.data();
  pieces.clear();
  for (const auto [first, end, turned] : splice.runs) {
    for (int step = 0; step < end - first; ++step)
      pieces.push_back(turned ? region_.piece(nodes[end - 1 - step]).turned : nodes[first + step]);
  }
  pieces.insert(pieces.end(), nodes + splice.old.end, nodes + tracks_[splice.track].tail);
}

template <std::size_t count>
bool Splicer::splice_one(const Splice<count>& splice, double limit) {
  if (!(estimate(splice) < limit) || (tracks_.is_timed() && !(price_with_clocks(splice) < limit)))
    return false;
  list_pieces(splice, spliced_[0]);
  tracks_.rewrite(splice.track, splice.old.first, spliced_[0]);
  return true;
}

bool Splicer::may_move(Run run, int track) const {
  StintSet allowed = StintSet{1} << track;
  for (int slot = run.first; slot < run.end && allowed != 0; ++slot)
    allowed &= region_.piece(slots_.node[slot]).allowed;
  return allowed != 0;
}

bool Splicer::reverse(Run run, double limit) {
  return splice_one(Splice<1>{tracks_.track_at(run.first), run, {Run{run.first, run.end, true}}}, limit);
}

bool Splicer::exchange(Run one, Run another, double limit) {
  const int track = tracks_.track_at(one.first);
  const int other_track = tracks_.track_at(another.first);
  if (track == other_track) {
    if (std::tie(another.first, another.end) < std::tie(one.first, one.end)) std::swap(one, another);
    return one.end <= another.first &&
           splice_one(Splice<3>{track, {one.first, another.end}, {another, {one.end, another.first}, one}},
                      limit);
  }
  const Splice<1> here{track, one, {another}};
  const Splice<1> there{other_track, another, {one}};
  const double more = load_of(another) - load_of(one);
  limit -= tracks_[track].load_cost(more) + tracks_[other_track].load_cost(-more);
  if (!(estimate(here) + estimate(there) < limit) || !may_move(another, track) || !may_move(one, other_track))
    return false;
  if (tracks_.is_timed() && !(price_with_clocks(here) + price_with_clocks(there) < limit)) return false;
  list_pieces(here, spliced_[0]);
  list_pieces(there, spliced_[1]);
  tracks_.rewrite(track, one.first, spliced_[0]);
  tracks_.rewrite(other_track, another.first, spliced_[1]);
  return true;
}

void Splicer::try_move(const Temperature& temperature, Random& random) {
  Dice dice(random);
  const int node = dice.below(region_.pieces() + region_.stints());
  const int here = tracks_.slot_of(node);
  const int there = tracks_.slot_of(dice.among(region_.near(node)));
  if (here == Tracks::left_out || there == Tracks::left_out) return;
  const Track& track = tracks_[tracks_.track_at(here)];
  const Track& other = tracks_[tracks_.track_at(there)];
  // The piece `there` is to follow the node, or else to precede it.
  const bool after = dice.coin() || here == track.head;
  const int step = after ? 1 : 0;
  if (there == here) return;
  if (there == here + 2 * step - 1) {
    if (region_.piece(slots_.node[there]).stops > 1)
      reverse({there, there + 1}, temperature.allowance(slots_.slope[there], random));
    return;
  }
  const double limit = temperature.allowance(slots_.slope[here + step], random);
  if (dice.below(4) == 0) {
    if (&track == &other) {
      reverse({std::min(here, there) + step, std::max(here, there) + step}, limit);
    } else {
      exchange({here + step, track.tail}, {there + 1 - step, other.tail}, limit);
    }
    return;
  }

  // What lies beside the node makes room: nothing, or a run that goes the other way.
  const int displaced = dice.coin() ? dice.length() : 0;
  const bool turned = dice.below(4) == 0;
  const Run room = after ? Run{here + 1, std::min(here + 1 + displaced, track.tail), turned}
                         : Run{std::max(here - displaced, track.head + 1), here, turned};
  // The run's other end should be near the node on the other side of the room.
  int other_end = tracks_.slot_of(dice.among(
      region_.near(slots_.node[after ? room.end - (room.end == track.tail ? 1 : 0) : room.first - 1])));
  if (other_end <= other.head || other_end >= other.tail || dice.coin())
    other_end =
        std::clamp(there + (dice.coin() ? 1 : -1) * (dice.length() - 1), other.head + 1, other.tail - 1);
  exchange(room,
           {std::min(there, other_end), std::max(there, other_end) + 1,
            other_end == there ? dice.coin() : (other_end < there) == after},
           limit);
}

void Splicer::try_moves(int count, const Temperature& temperature, Random& random) {
  for (int move = 0; move < count; ++move) try_move(temperature, random);
  tracks_.charge(nanoseconds_per_splice * count);
}

}  // namespace minlat::crews
