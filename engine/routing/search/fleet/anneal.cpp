#include "engine/routing/search/fleet/anneal.hpp"

#include "engine/routing/search/fleet/ruin_recreate.hpp"
#include "engine/routing/search/fleet/splicer.hpp"

namespace minlat::fleet {
namespace {

// A region's matrix should stay in the cache, and an insertion looks at every leg.
constexpr int region_cuts = 80;
// Up to here, a cell is one region.
constexpr int most_whole_legs = 160;
// Long enough that making the region is a small part of its cost.
constexpr double nanoseconds_per_piece = 40000;
// Each region draws its Focus from these. Time matters more where there are release dates.
constexpr double coarse_chance = 0.3;
constexpr std::array time_factors{0.0, 0.0, 0.02, 0.1};
constexpr std::array time_factors_with_waits{0.0, 0.03, 0.2, 1.0};
// Where the repairmen keep up with the calls, a stop can only be served near its release.
constexpr std::array time_factors_when_punctual{0.2, 1.0, 1.0, 1.0};
constexpr double least_punctual_share = 0.1;

// A batch of each kind of move takes about the same time.
constexpr int rebuilds_per_batch = 8;
constexpr int splices_per_batch = 400;
// Temperature::least_weight as a share of the mean weight behind a piece.
constexpr double least_weight_share = 0.2;
// Where a repairman often waits, little weight lies behind a piece, yet moving it delays several stops.
constexpr double own_weight_factor = 5;
constexpr double service_share = 0.05;

constexpr double nanoseconds_per_splice = 63;
constexpr double nanoseconds_per_region = 4000;
constexpr double nanoseconds_per_cell_leg = 22;
constexpr double nanoseconds_per_free_stop = 25;
constexpr double nanoseconds_per_pair = 14;

double least_weight_of(const Arrangement& arrangement) {
  const Subproblem& region = arrangement.region();
  double sum = 0;
  for (int id = 0; id < region.movable(); ++id) {
    sum += least_weight_share * arrangement.visit_of(id).slope;
    if (region.has_waits())
      sum += own_weight_factor * region.piece(id).slope(infinity) / region.piece(id).stops;
  }
  return sum / region.movable() + least_weight_share * region.length_weight() / arrangement.tracks();
}

class Annealer {
 public:
  Annealer(const Instance& instance, Cell& cell, const Cooling& cooling, Random& random, const Cancel& cancel)
      : instance_(instance),
        cell_(cell),
        cooling_(cooling),
        random_(random),
        cancel_(cancel),
        foreign_(foreign_nodes(instance, cell)),
        legs_(cell.shifts.size()),
        leg_count_(cell.stops() + static_cast<int>(cell.shifts.size())),
        is_whole_(leg_count_ <= most_whole_legs && cell.area.empty()),
        budget_(1e9 * cooling.work) {
    for (int shift = 0; shift < std::ssize(legs_); ++shift) {
      legs_[shift] = legs_of(instance, cell, shift, foreign_);
      for (std::size_t place = 0; place + 1 < legs_[shift].size(); ++place) {
        const double release = instance.release[cell.shifts[shift].stops[place]];
        has_releases_ |= release > 0;
        waits_ += legs_[shift][place].departure + legs_[shift][place].travel < release ? 1 : 0;
      }
    }
  }

  Work run() {
    while (spent_ < budget_) search_region();
    if (best_objective_ < infinity) cell_.shifts = best_shifts_;
    return 1e-9 * spent_;
  }

 private:
  void search_region() {
    cancel_.poll();
    const auto& factors = waits_ > least_punctual_share * leg_count_ ? time_factors_when_punctual
                          : has_releases_                            ? time_factors_with_waits
                                                                     : time_factors;
    const Focus focus{factors[random_.below(factors.size())], random_.chance(coarse_chance)};
    choose_cuts(instance_, cell_, is_whole_ ? leg_count_ : region_cuts, focus, random_, legs_);
    const Subproblem region(instance_, cell_, legs_);
    spent_ += nanoseconds_per_region + nanoseconds_per_cell_leg * leg_count_ +
              nanoseconds_per_free_stop * cell_.free_stops() +
              nanoseconds_per_pair * region.size() * region.size();
    if (region.movable() == 0) return;
    Arrangement arrangement(region);
    search(arrangement, Nearby(arrangement, has_releases_ ? focus.time_factor : 0));
    spent_ += arrangement.nanoseconds();
    region.write(arrangement.sequences(), cell_);
    for (const int shift : region.shifts()) legs_[shift] = legs_of(instance_, cell_, shift, foreign_);
  }

  void search(Arrangement& arrangement, const Nearby& nearby) {
    // A short budget is spread thinly, so that it still reaches most stops.
    const double per_piece = is_whole_ ? 4 * nanoseconds_per_piece
                                       : std::min(nanoseconds_per_piece, budget_ / (3 * cell_.free_stops()));
    const double until = std::min(per_piece * arrangement.region().movable(), budget_ - spent_);
    RuinAndRecreate ruin_and_recreate(arrangement, nearby, random_);
    Splicer splicer(arrangement);
    const double least_weight = least_weight_of(arrangement);
    note(arrangement);
    do {
      cancel_.poll();
      const double progress = std::min(1.0, (spent_ + arrangement.nanoseconds()) / budget_);
      const double level = cooling_.first_level + progress * (cooling_.last_level - cooling_.first_level);
      const Temperature temperature{cooling_.leg * about_exp2(level), least_weight};
      splice_batch(arrangement, nearby, splicer, temperature);
      for (int attempt = 0; attempt < rebuilds_per_batch; ++attempt) {
        if (ruin_and_recreate.attempt(temperature)) note(arrangement);
      }
    } while (arrangement.nanoseconds() < until);
  }

  void splice_batch(Arrangement& arrangement, const Nearby& nearby, Splicer& splicer,
                    const Temperature& temperature) {
    splicer.refresh();
    for (int attempt = 0; attempt < splices_per_batch; ++attempt) {
      const int id = random_.below(arrangement.region().ids());
      const Splice splice = propose(arrangement, nearby, id, random_);
      if (splice.count == 0) continue;
      const TrackPosition start = splice.rewrites[0].start;
      const double limit =
          temperature.allowance(arrangement.track(start.track)[start.position].slope, random_);
      if (!(splicer.price(splice, limit) < limit) || !splicer.is_allowed(splice)) continue;
      splicer.apply(splice);
      note(arrangement);
    }
    arrangement.charge(nanoseconds_per_splice * splices_per_batch);
  }

  void note(const Arrangement& arrangement) {
    if (!is_whole_ || !cooling_.is_last || !(arrangement.objective() < best_objective_)) return;
    best_objective_ = arrangement.objective();
    arrangement.region().write(arrangement.sequences(), cell_);
    best_shifts_ = cell_.shifts;
  }

  const Instance& instance_;
  Cell& cell_;
  const Cooling& cooling_;
  Random& random_;
  const Cancel& cancel_;
  std::vector<bool> foreign_;
  Legs legs_;
  int leg_count_;
  bool is_whole_;
  bool has_releases_ = false;
  int waits_ = 0;
  double budget_, spent_ = 0;  // in nanoseconds
  double best_objective_ = infinity;
  std::vector<Shift> best_shifts_;
};

}  // namespace

Work anneal(const Instance& instance, Cell& cell, const Cooling& cooling, Random& random,
            const Cancel& cancel) {
  return cell.stops() == 0 ? 0 : Annealer(instance, cell, cooling, random, cancel).run();
}

double typical_leg(const Instance& instance, const Routes& routes) {
  double sum = 0;
  for (const Route& route : routes) {
    Node at = origin;
    for (const Node stop : route) {
      sum += instance.travel_time(at, stop) + service_share * instance.service[stop];
      at = stop;
    }
  }
  return sum / std::max(1, instance.stops());
}

}  // namespace minlat::fleet
