#include "engine/routing/search/crews/insertion_kernel.hpp"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/routing/search/crews/insertion_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace minlat::crews::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// Tracks are short, so wider vectors would mostly price the padding.
constexpr hn::CappedTag<double, slot_padding> doubles;

template <bool has_time_limits>
HWY_INLINE int price_all(const Slots& s, std::span<const Gaps> gaps, const Newcomer& piece,
                         double* HWY_RESTRICT costs) {
  const auto weight = hn::Set(doubles, piece.summary.weight);
  const auto duration = hn::Set(doubles, piece.summary.duration());
  const auto ready = hn::Set(doubles, piece.summary.ready);
  const auto costly_ready = hn::Set(doubles, piece.costly_ready);
  const auto due = hn::Set(doubles, piece.summary.due);
  const auto never = hn::Set(doubles, no_limit);
  const auto zero = hn::Zero(doubles);
  const auto step = static_cast<int>(hn::Lanes(doubles));
  auto least = never;
  auto least_slot = hn::Set(doubles, -1);
  for (const Gaps& track : gaps) {
    const auto shared = hn::Set(doubles, track.cost);
    const auto end = hn::Set(doubles, track.end);
    auto numbers = hn::Add(hn::Iota(doubles, 0), hn::Set(doubles, track.first));
    for (int slot = track.first; slot < track.end; slot += step) {
      const auto at = [&](const std::vector<double>& values, int offset)
                          HWY_ATTR { return hn::LoadU(doubles, values.data() + slot + offset); };
      const auto legs_in = [&](const double* row, int offset) HWY_ATTR {
        // Many processors gather more slowly than they load one by one.
        const int* const nodes = s.node.data() + slot + offset;
        const std::array<double, slot_padding> legs{row[nodes[0]], row[nodes[1]], row[nodes[2]],
                                                    row[nodes[3]]};
        return hn::LoadU(doubles, legs.data());
      };
      const auto inward = hn::Add(legs_in(piece.inward, -1), duration);
      const auto outward = hn::Add(legs_in(piece.outward, 0), at(s.duration, 0));
      const auto completion = hn::Max(hn::Add(at(s.time, -1), inward), costly_ready);
      const auto shift = hn::Sub(hn::Add(completion, outward), at(s.reach, 0));
      auto cost = hn::Add(hn::Add(hn::Mul(weight, completion), hn::Mul(shift, at(s.slope, 0))), shared);
      if constexpr (has_time_limits) {
        const auto warped = hn::Max(hn::Add(at(s.warped, -1), inward), ready);
        const auto here = hn::Max(zero, hn::Sub(warped, due));
        const auto next = hn::Max(zero, hn::Sub(hn::Add(hn::Min(warped, due), outward), at(s.latest, 0)));
        const auto warp = hn::Add(hn::Add(at(s.warp, -1), at(s.warp_after, 0)), hn::Add(here, next));
        cost = hn::Add(cost, hn::Mul(hn::Set(doubles, track.warp_price), warp));
      }
      cost = hn::IfThenElse(hn::Lt(numbers, end), cost, never);
      hn::StoreU(cost, doubles, costs + slot);
      least_slot = hn::IfThenElse(hn::Lt(cost, least), numbers, least_slot);
      least = hn::Min(least, cost);
      numbers = hn::Add(numbers, hn::Set(doubles, step));
    }
  }
  const auto is_least = hn::Eq(least, hn::MinOfLanes(doubles, least));
  return static_cast<int>(hn::GetLane(hn::MinOfLanes(doubles, hn::IfThenElse(is_least, least_slot, never))));
}

int price_gaps(const Slots& slots, std::span<const Gaps> gaps, const Newcomer& piece, bool has_time_limits,
               double* costs) {
  return has_time_limits ? price_all<true>(slots, gaps, piece, costs)
                         : price_all<false>(slots, gaps, piece, costs);
}

}  // namespace minlat::crews::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace minlat::crews {

HWY_EXPORT(price_gaps);

int price_gaps(const Slots& slots, std::span<const Gaps> gaps, const Newcomer& piece, bool has_time_limits,
               double* costs) {
  return HWY_DYNAMIC_DISPATCH(price_gaps)(slots, gaps, piece, has_time_limits, costs);
}

}  // namespace minlat::crews
#endif
