#include "engine/routing/search/moves/chains.hpp"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/routing/search/moves/chains.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace minlat::search::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr int slots_per_branch = 2 * third_candidates;

// For each mask of eight lanes, the lanes that are set.
constexpr auto lanes_of_mask = [] {
  std::array<std::array<std::uint8_t, third_candidates>, 1 << third_candidates> table{};
  for (unsigned mask = 0; mask < table.size(); ++mask) {
    int count = 0;
    for (std::uint8_t lane = 0; lane < third_candidates; ++lane) {
      if (((mask >> lane) & 1U) != 0) table[mask][count++] = lane;
    }
  }
  return table;
}();

// Below AVX-512, Highway 1.0's own Compress copies its whole table to the stack in every call.
template <class D>
HWY_INLINE hn::Vec<D> compress(D ints, hn::Vec<D> values, hn::Mask<D> keep) {
  if constexpr (HWY_TARGET <= HWY_AVX3) return hn::Compress(values, keep);
  std::array<std::uint8_t, 8> bits{};
  hn::StoreMaskBits(ints, keep, bits.data());
  const auto lanes = hn::LoadU(hn::Rebind<std::uint8_t, D>(), lanes_of_mask[bits[0]].data());
  return hn::TableLookupLanes(values, hn::IndicesFromVec(ints, hn::PromoteTo(ints, lanes)));
}

// Writes a branch's backward and forward cuts to their slots, with -1 for those that do not close.
HWY_INLINE void mark_chains(const Tour& tour, Cut first, const OpenChain& branch, int index,
                            std::int32_t* slots) {
  constexpr hn::CappedTag<std::int32_t, third_candidates> ints;
  constexpr hn::Rebind<float, decltype(ints)> floats;
  const auto all = [&](int value) HWY_ATTR { return hn::Set(ints, value); };
  const Cut second = branch.second;
  const auto closes = all(static_cast<int>(second.forwards() != first.forwards())) == all(1);
  // The loop runs from the first cut to the second: between them, or else round by the tour's ends.
  const auto wraps = all(static_cast<int>((first.to < second.from) != first.forwards())) == all(1);
  const auto first_forwards = all(static_cast<int>(first.forwards())) == all(1);
  for (int lane = 0; lane < third_candidates; lane += static_cast<int>(hn::Lanes(ints))) {
    const auto at = hn::GatherIndex(ints, tour.positions().data(), hn::Load(ints, &branch.next->node[lane]));
    const auto near = hn::Load(floats, &branch.next->distance[lane]) < hn::Set(floats, branch.reach);
    const auto usable = hn::AndNot(hn::Abs(at - all(second.to)) == all(1), hn::RebindMask(ints, near));
    const auto in_loop = hn::Xor(
        hn::Xor(at < all(first.leg()), at < all(std::max(second.from, second.from + first.to - first.from))),
        wraps);
    const auto along = hn::And(usable, in_loop);
    const auto against = hn::AndNot(at == all(first.to), hn::And(usable, hn::Xor(in_loop, closes)));
    const auto either = [&](auto when_forwards, auto otherwise) HWY_ATTR {
      return hn::Or(hn::And(first_forwards, when_forwards), hn::AndNot(first_forwards, otherwise));
    };
    const auto code =
        hn::ShiftLeft<Chain::position_shift>(at) + hn::Iota(ints, (index << Chain::branch_shift) + lane);
    hn::StoreU(hn::IfThenElse(hn::AndNot(at == all(0), either(against, along)), code, all(-1)), ints,
               slots + lane);
    hn::StoreU(hn::IfThenElse(either(along, against), code + all(Chain::forwards_bit), all(-1)), ints,
               slots + third_candidates + lane);
  }
}

int list_chains(const Tour& tour, Cut first, std::span<const OpenChain> branches, ChainCodes& codes) {
  // Two passes, because a store to a place that is not yet known holds up the loads behind it.
  alignas(64) ChainCodes slots;
  const int count = static_cast<int>(branches.size());
  for (int index = 0; index < count; ++index)
    mark_chains(tour, first, branches[index], index, &slots[index * slots_per_branch]);
  constexpr hn::CappedTag<std::int32_t, third_candidates> ints;
  std::size_t listed = 0;
  for (int slot = 0; slot < count * slots_per_branch; slot += 2 * static_cast<int>(hn::Lanes(ints))) {
    for (const auto code : {hn::Load(ints, &slots[slot]), hn::Load(ints, &slots[slot + hn::Lanes(ints)])}) {
      const auto valid = code > hn::Set(ints, -1);
      hn::StoreU(compress(ints, code, valid), ints, &codes[listed]);
      listed += hn::CountTrue(ints, valid);
    }
  }
  return static_cast<int>(listed);
}

constexpr hn::CappedTag<double, 8> doubles;
using Vector = hn::Vec<decltype(doubles)>;

// One cut in each lane, with the sums at both of its ends.
struct CutLanes {
  Vector leg, direction, waiting;
  Vector time_before, time_after, cost_before, cost_after;
  Vector link_before, link_after;  // the new legs at those ends
};

template <class T>
HWY_INLINE Vector load(const ExchangeBatch::Column<T>& column, int row) {
  if constexpr (std::is_same_v<T, double>) {
    return hn::Load(doubles, &column[row]);
  } else {
    return hn::PromoteTo(doubles, hn::Load(hn::Rebind<T, decltype(doubles)>(), &column[row]));
  }
}

HWY_INLINE CutLanes cut_lanes(Vector leg, Vector direction, Vector time, Vector cost, Vector waiting,
                              Vector length, Vector link_in, Vector link_out) {
  const auto forwards = direction > hn::Zero(doubles);
  return {leg,
          direction,
          waiting,
          time - length,
          time,
          cost - length * waiting,
          cost,
          hn::IfThenElse(forwards, link_in, link_out),
          hn::IfThenElse(forwards, link_out, link_in)};
}

HWY_INLINE CutLanes load(const ExchangeBatch::Cuts& cuts, int row, Vector link_in) {
  return cut_lanes(load(cuts.leg, row), load(cuts.direction, row), load(cuts.time, row), load(cuts.cost, row),
                   load(cuts.waiting, row), load(cuts.length, row), link_in, load(cuts.link, row));
}

HWY_INLINE void sort(CutLanes& a, CutLanes& b) {
  const auto ordered = a.leg < b.leg;
  const auto order = [&](Vector& x, Vector& y) HWY_ATTR {
    const Vector earlier = hn::IfThenElse(ordered, x, y);
    y = hn::IfThenElse(ordered, y, x);
    x = earlier;
  };
  order(a.leg, b.leg);
  order(a.direction, b.direction);
  order(a.waiting, b.waiting);
  order(a.time_before, b.time_before);
  order(a.time_after, b.time_after);
  order(a.cost_before, b.cost_before);
  order(a.cost_after, b.cost_after);
  order(a.link_before, b.link_before);
  order(a.link_after, b.link_after);
}

// What the run between two cuts costs more when it is turned round in its place.
HWY_INLINE Vector turning_cost(const CutLanes& start, const CutLanes& end) {
  const Vector inside = end.cost_before - start.cost_after;
  return (start.waiting + end.waiting) * (end.time_before - start.time_after) - (inside + inside);
}

// The same exchange as exchange_of's, for cuts in the tour's order.
HWY_INLINE Vector new_cost(const CutLanes& one, const CutLanes& two, const CutLanes& three, Vector links) {
  const auto keep_early = two.direction == three.direction;
  const auto keep_late = one.direction == two.direction;
  const auto swap = hn::Or(keep_early, keep_late);
  const Vector early_weight = one.waiting - two.waiting;
  const Vector late_weight = two.waiting - three.waiting;
  const Vector swapping =
      early_weight * (three.time_before - two.time_after) - late_weight * (two.time_before - one.time_after);
  const Vector waiting_between = hn::IfThenElse(swap, one.waiting - late_weight, two.waiting);
  return one.link_before * one.waiting + three.link_after * three.waiting +
         (links - one.link_before - three.link_after) * waiting_between +
         (hn::IfThenElseZero(swap, swapping) + hn::IfThenZeroElse(keep_early, turning_cost(one, two)) +
          hn::IfThenZeroElse(keep_late, turning_cost(two, three)));
}

// A cut with the sums of an asymmetric tour's reversal in place of its times and costs.
HWY_INLINE CutLanes reversal_lanes(CutLanes cut, const ExchangeBatch::Cuts& cuts, int row) {
  cut.time_before = load(cuts.reversal_time_before, row);
  cut.time_after = load(cuts.reversal_time_after, row);
  cut.cost_before = load(cuts.reversal_cost_before, row);
  cut.cost_after = load(cuts.reversal_cost_after, row);
  return cut;
}

// What the runs that are turned round cost more because their legs differ backwards.
HWY_INLINE Vector reversal_cost(CutLanes one, CutLanes two, CutLanes three) {
  sort(one, two);
  sort(two, three);
  sort(one, two);
  const auto keep_early = two.direction == three.direction;
  const auto keep_late = one.direction == two.direction;
  const auto swap = hn::Or(keep_early, keep_late);
  const auto extra = [](const CutLanes& start, const CutLanes& end, Vector waiting) HWY_ATTR {
    return (waiting + end.waiting) * (end.time_before - start.time_after) -
           (end.cost_before - start.cost_after);
  };
  const Vector before_early = one.waiting - hn::IfThenElseZero(swap, two.waiting - three.waiting);
  const Vector before_late = hn::IfThenElse(swap, one.waiting, two.waiting);
  return hn::IfThenZeroElse(keep_early, extra(one, two, before_early)) +
         hn::IfThenZeroElse(keep_late, extra(two, three, before_late));
}

template <bool is_symmetric>
HWY_INLINE double price_rows(const Tour& tour, Cut first, ExchangeBatch& batch) {
  const auto all = [](double value) HWY_ATTR { return hn::Set(doubles, value); };
  const Vector infinity = all(std::numeric_limits<double>::infinity());
  const int leg = first.leg();
  Vector least = infinity;
  for (int row = 0; row < batch.size; row += static_cast<int>(hn::Lanes(doubles))) {
    const Vector link12 = load(batch.first_link, row);
    const Vector link23 = load(batch.second.link, row);
    const Vector link31 = load(batch.third.link, row);
    CutLanes one =
        cut_lanes(all(leg), all(first.to - first.from), all(tour.time_at(leg)), all(tour.cost_up_to(leg)),
                  all(tour.waiting_at(leg)), all(tour.leg(leg)), link31, link12);
    CutLanes two = load(batch.second, row, link12);
    CutLanes three = load(batch.third, row, link23);
    const Vector third_length = load(batch.third.length, row);
    Vector old_cost = all(tour.leg(leg) * tour.waiting_at(leg)) +
                      load(batch.second.length, row) * two.waiting + third_length * three.waiting;
    if constexpr (!is_symmetric) {
      CutLanes start = one;
      start.time_before = all(tour.reversal_time(leg - 1));
      start.time_after = all(tour.reversal_time(leg));
      start.cost_before = all(tour.reversal_cost(leg - 1));
      start.cost_after = all(tour.reversal_cost(leg));
      old_cost = old_cost - reversal_cost(start, reversal_lanes(two, batch.second, row),
                                          reversal_lanes(three, batch.third, row));
    }
    sort(one, two);
    sort(two, three);
    sort(one, two);
    const auto usable = hn::AndNot(third_length < hn::Zero(doubles), hn::FirstN(doubles, batch.size - row));
    const Vector change =
        hn::IfThenElse(usable, new_cost(one, two, three, link12 + link23 + link31) - old_cost, infinity);
    hn::Store(change, doubles, &batch.change[row]);
    least = hn::Min(least, change);
  }
  return hn::GetLane(hn::MinOfLanes(doubles, least));
}

double price_batch(const Tour& tour, Cut first, ExchangeBatch& batch) {
  return tour.problem().symmetric() ? price_rows<true>(tour, first, batch)
                                    : price_rows<false>(tour, first, batch);
}

}  // namespace minlat::search::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace minlat::search {

HWY_EXPORT(list_chains);

int list_chains(const Tour& tour, Cut first, std::span<const OpenChain> branches, ChainCodes& codes) {
  return HWY_DYNAMIC_DISPATCH(list_chains)(tour, first, branches, codes);
}

HWY_EXPORT(price_batch);

double price_batch(const Tour& tour, Cut first, ExchangeBatch& batch) {
  return HWY_DYNAMIC_DISPATCH(price_batch)(tour, first, batch);
}

}  // namespace minlat::search
#endif
