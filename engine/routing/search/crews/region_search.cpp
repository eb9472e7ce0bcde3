#include "engine/routing/search/crews/region_search.hpp"

namespace minlat::crews {
namespace {

constexpr int rebuilds_per_batch = 8;
constexpr int splices_per_batch = 90;
// Temperature::least_weight as a share of the usual weight behind a leg.
constexpr double least_weight_share = 0.2;
// Before a wait little weight lies behind a leg, yet a move there can delay all the rest.
constexpr double least_weight_share_with_waits = 1.5;
// The longest route alone would give the next one no reason to be short.
constexpr double horizon_share = 0.995;

constexpr double nanoseconds_per_tended_track = 18;
constexpr double nanoseconds_per_start_leg = 27;

}  // namespace

RegionSearch::RegionSearch(const Instance& instance, Region& region, const Scale& scale,
                           double longest_outside, Random& random)
    : region_(region),
      scale_(scale),
      length_weight_(instance.length_weight),
      longest_outside_(longest_outside),
      random_(random),
      tracks_(region),
      splicer_(tracks_),
      rebuilder_(tracks_, random) {}

void RegionSearch::insert_left_out(Prices prices) {
  set_prices(prices);
  rebuilder_.insert_left_out();
}

void RegionSearch::run_batch(double level, Prices prices, const Ruin& ruin) {
  const double share = region_.has_waits() ? least_weight_share_with_waits : least_weight_share;
  const Temperature temperature{scale_.heat * about_exp2(level), share * scale_.weight};
  set_prices(prices);
  splicer_.try_moves(splices_per_batch, temperature, random_);
  for (int attempt = 0; attempt < rebuilds_per_batch; ++attempt) rebuilder_.attempt(ruin, temperature);
  try_other_start(temperature);
  if (const double cost = feasible_cost(); cost < best_cost_) {
    best_cost_ = cost;
    tracks_.copy_layout(best_);
  }
  tracks_.charge(nanoseconds_per_tended_track * tracks_.size());
}

std::vector<int> RegionSearch::missing_pieces() const {
  std::vector<int> missing;
  for (int piece = 0; piece < region_.pieces(); ++piece) {
    if (tracks_.slot_of(piece) == Tracks::left_out && region_.piece(piece).is_required)
      missing.push_back(piece);
  }
  return missing;
}

Region::Layout RegionSearch::last() const {
  Region::Layout layout;
  tracks_.copy_layout(layout);
  return layout;
}

void RegionSearch::set_prices(Prices prices) {
  double longest = longest_outside_;
  double second = longest_outside_;
  for (int index = 0; index < tracks_.size(); ++index) {
    Track& track = tracks_[index];
    track.load_price = prices.load * scale_.weight * scale_.leg / scale_.demand;
    track.warp_price = prices.warp * scale_.weight;
    if (!region_.terms(index).is_last) continue;
    track.length_price = length_weight_;
    second = std::max(second, std::min(longest, track.end));
    longest = std::max(longest, track.end);
  }
  tracks_.horizon = horizon_share * second;
}

void RegionSearch::try_other_start(const Temperature& temperature) {
  const int track = random_.below(tracks_.size());
  const std::span<const Node> choices = region_.start_choices(track);
  if (choices.empty()) return;
  const int first = tracks_[track].head + 1;
  const double limit =
      tracks_.cost(tracks_[track]) + temperature.allowance(tracks_.slots().slope[first], random_);
  for (const Node start : {choices[random_.below(choices.size())], region_.start(track)}) {
    region_.set_start(track, start);
    tracks_.retime(track, first);
    tracks_.charge(nanoseconds_per_start_leg * region_.size());
    if (tracks_.cost(tracks_[track]) <= limit) break;
  }
}

// The region's share of the objective with its incentives, or infinity if it breaks a limit.
double RegionSearch::feasible_cost() const {
  double cost = 0;
  double longest = longest_outside_;
  int served = 0;
  for (int track = 0; track < tracks_.size(); ++track) {
    if (!tracks_[track].is_feasible()) return no_limit;
    cost += tracks_[track].latency;
    if (region_.terms(track).is_last) longest = std::max(longest, tracks_[track].end);
    served += static_cast<int>(tracks_.sequence(track).size());
  }
  for (int piece = 0; served < region_.pieces() && piece < region_.pieces(); ++piece) {
    if (tracks_.slot_of(piece) == Tracks::left_out) cost += region_.piece(piece).penalty;
  }
  return cost + length_weight_ * longest;
}

}  // namespace minlat::crews
