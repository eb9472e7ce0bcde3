#include "engine/routing/search/crews/tracks.hpp"

#include <bit>

namespace minlat::crews {
namespace {

// Tracks begin at different offsets within their rows, or their slots would compete for a few cache sets.
constexpr int stagger = 8;
constexpr int stagger_period = 32;

constexpr double nanoseconds_per_retiming = 27;
constexpr double nanoseconds_per_plain_slot = 4;
constexpr double nanoseconds_per_timed_slot = 11;
constexpr double nanoseconds_per_delayed_slot = 5.4;

}  // namespace

Tracks::Tracks(const Region& region)
    : region_(region),
      is_timed_(region.has_waits() || region.has_time_limits()),
      stride_bits_(std::bit_width<unsigned>(region.pieces() + 1 + slot_padding +
                                            stagger * std::min(region.stints(), stagger_period))),
      slot_of_(region.size(), left_out) {
  const std::size_t count = static_cast<std::size_t>(region.stints()) << stride_bits_;
  slots_.node.resize(count);
  for (auto* sums : {&slots_.duration, &slots_.time, &slots_.reach, &slots_.slope, &slots_.load})
    sums->resize(count);
  if (is_timed_) {
    slots_.waits.resize(count);
    for (auto* sums : {&slots_.warped, &slots_.warp, &slots_.latest, &slots_.warp_after}) sums->resize(count);
  }
  for (int stint = 0; stint < region.stints(); ++stint) {
    const int head = (stint << stride_bits_) + stagger * (stint % stagger_period);
    tracks_.push_back({head, head + 1, region.terms(stint).capacity});
    slots_.node[head] = region.start_node(stint);
    slot_of_[region.start_node(stint)] = head;
    slots_.time[head] = region.terms(stint).departure;
    if (is_timed_) slots_.warped[head] = slots_.time[head];
    rewrite(stint, head + 1, region.given().sequences[stint]);
  }
}

void Tracks::copy_layout(Region::Layout& layout) const {
  layout.sequences.resize(size());
  layout.starts.resize(size());
  for (int track = 0; track < size(); ++track) {
    layout.sequences[track].assign(sequence(track).begin(), sequence(track).end());
    layout.starts[track] = region_.start(track);
  }
}

void Tracks::rewrite(int track, int slot, std::span<const int> pieces) {
  Track& own = tracks_[track];
  std::ranges::copy(pieces, slots_.node.begin() + slot);
  own.tail = slot + static_cast<int>(pieces.size());
  slots_.node[own.tail] = region_.end_node(track);
  retime(track, slot);
}

void Tracks::insert(int piece, int slot) {
  const int track = track_at(slot);
  int* const nodes = slots_.node.data();
  for (int at = tracks_[track].tail++; at >= slot; --at) nodes[at + 1] = nodes[at];
  nodes[slot] = piece;
  retime(track, slot);
}

void Tracks::retime(int track, int slot) {
  Track& own = tracks_[track];
  is_timed_ ? retime_with_clocks(own, slot) : retime_plainly(own, slot);
  own.load = slots_.load[own.tail];
  own.end = slots_.time[own.tail];
  charge(nanoseconds_per_retiming +
         (is_timed_ ? nanoseconds_per_timed_slot : nanoseconds_per_plain_slot) * (own.tail - own.head));
}

void Tracks::retime_plainly(Track& track, int slot) {
  const int* const nodes = slots_.node.data();
  const int head = track.head;
  const int tail = track.tail;
  const int size = region_.size();
  const double* const legs = region_.legs_from(0);
  double clock = slots_.time[slot - 1];
  double load = slots_.load[slot - 1];
  for (int at = slot, from = nodes[slot - 1]; at <= tail; ++at) {
    const int node = nodes[at];
    const Piece& piece = region_.piece(node);
    slots_.duration[at] = piece.duration();
    slots_.time[at] = slots_.reach[at] = clock += legs[from * size + node] + piece.duration();
    slots_.load[at] = load += piece.demand;
    slot_of_[piece.id] = at;
    from = node;
  }
  double slope = 0;
  double latency = 0;
  for (int at = tail; at > head; --at) {
    const Piece& piece = region_.piece(nodes[at]);
    slots_.slope[at] = slope += piece.weight;
    latency += piece.weight * slots_.time[at] + piece.surcharge;
  }
  track.latency = latency;
}

void Tracks::retime_with_clocks(Track& track, int slot) {
  Slots& s = slots_;
  const int head = track.head;
  const int tail = track.tail;
  double clock = s.time[slot - 1];
  double warped = s.warped[slot - 1];
  double warp = s.warp[slot - 1];
  double load = s.load[slot - 1];
  int waits = s.waits[slot - 1];
  for (int at = slot; at <= tail; ++at) {
    const Piece& piece = region_.piece(s.node[at]);
    const double leg = region_.step(s.node[at - 1], s.node[at]);
    s.duration[at] = piece.duration();
    s.reach[at] = clock += leg;
    s.waits[at] = waits += clock < region_.costly_ready(piece) ? 1 : 0;
    s.time[at] = clock = std::max(clock, region_.costly_ready(piece));
    warped = std::max(warped + leg, piece.ready);
    s.warp[at] = warp += std::max(0.0, warped - piece.due);
    s.warped[at] = warped = std::min(warped, piece.due);
    s.load[at] = load += piece.demand;
    slot_of_[piece.id] = at;
  }
  track.warp = warp;
  double slope = 0;
  double latency = 0;
  double latest = no_limit;
  double warp_after = 0;
  for (int at = tail; at > head; --at) {
    const Piece& piece = region_.piece(s.node[at]);
    s.slope[at] = slope = s.waits[at] == s.waits[at - 1] ? slope + piece.weight : 0;
    latency += piece.weight * s.time[at] + piece.surcharge;
    latest = std::min(latest, piece.due);
    s.warp_after[at] = warp_after += std::max(0.0, piece.ready - latest);
    s.latest[at] = latest = std::max(latest, piece.ready);
    latest -= s.reach[at] - s.time[at - 1];
  }
  track.latency = latency;
}

Delay Tracks::delay(int slot, double reach, double limit) {
  double shift = reach - slots_.reach[slot];
  if (!region_.has_waits()) return {shift * slots_.slope[slot], shift};
  const int tail = tracks_[track_at(slot)].tail;
  double cost = 0;
  int at = slot;
  for (; at <= tail && shift != 0; ++at) {
    // The cost is convex in the reach, so its tangent is never too high. With no wait ahead it is exact.
    const double least = cost + shift * slots_.slope[at];
    if (least >= limit || (shift > 0 && slots_.waits[at - 1] == slots_.waits[tail])) {
      cost = least;
      break;
    }
    const Piece& piece = region_.piece(slots_.node[at]);
    shift = std::max(slots_.reach[at] + shift, piece.ready) - slots_.time[at];
    cost += piece.weight * shift;
  }
  charge(nanoseconds_per_delayed_slot * (at - slot));
  return {cost, shift};
}

}  // namespace minlat::crews
