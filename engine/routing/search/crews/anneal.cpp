#include "engine/routing/search/crews/anneal.hpp"

#include "engine/routing/search/crews/focus.hpp"
#include "engine/routing/search/crews/region_search.hpp"
#include "engine/routing/search/crews/straighten.hpp"

namespace minlat::crews {
namespace {

// A region's matrix should stay in the cache, and its tracks be short.
constexpr int region_stops = 100;
// A cell is one region if it is this small, or its routes are short.
constexpr int small_cell_stops = 500;
// Long enough that making the region is a small part of its cost.
constexpr double nanoseconds_per_piece = 16000;
// With this chance a region lies at a required stop that is left out, if there is one.
constexpr double trouble_chance = 0.3;

// A search by regions has too little time for each of them to gain from the coldest levels.
constexpr double cold_level = -9;
constexpr double regional_cold_level = -5.5;
// The prices of the limits rise between these powers of two of their usual ones. A part of a schedule must
// end within the limits, and so starts higher.
constexpr double first_price_level = -5;
constexpr double last_price_level = 2.3;
constexpr double least_partial_price_level = 0.3;
// A cell that still breaks a limit gets up to this share of the work again at each of these multiples.
constexpr std::array repair_factors{5.0, 25.0, strict};
constexpr double repair_share = 0.1;

// Leaving out a stop of usual weight costs so many times what delaying a whole route to the horizon does.
constexpr double shortfall_factor = 100;
// Where not all stops fit, a light one still counts for this share of that. Elsewhere it counts in full.
constexpr double least_weight_share_left_out = 0.02;
// Packing takes this share of a schedule. Time then costs so many usual weights, and a usual stop is worth so
// many steps of it: few enough that a dear stop makes way for cheaper ones.
constexpr double packing_share = 0.7;
constexpr double packing_time_price = 5;
constexpr double packing_steps = 4;

class CellAnnealer {
 public:
  CellAnnealer(const Instance& instance, const Obstacles& obstacles, Cell cell, const Cooling& cooling,
               Random& random, const Cancel& cancel)
      : instance_(instance),
        obstacles_(obstacles),
        cell_(std::move(cell)),
        cooling_(cooling),
        random_(random),
        cancel_(cancel),
        stops_(cell_.stops()),
        is_whole_(fits_one_region(cell_) && (stops_ <= small_cell_stops || has_short_routes(cell_))),
        budget_(1e9 * cooling.work),
        outcomes_(outcomes_of(instance, cell_)) {
    // A schedule that begins here is to move on from the cell that it was given.
    if (cooling.from > 0 || cooling.to < 1) note_cell();
  }

  Annealed run() && {
    if (stops_ == 0 || cell_.stints.empty()) return {std::move(cell_)};
    if (cooling_.from == 0) straighten_stints();
    is_packing_ = cooling_.packs;
    if (is_packing_) search_until(packing_share);
    is_packing_ = false;
    search_until(1);
    if (cooling_.to == 1) straighten_stints();
    const bool was_overloaded = std::ranges::any_of(outcomes_, &Outcome::is_overloaded);
    const bool was_late = std::ranges::any_of(outcomes_, &Outcome::is_late);
    for (const double factor : repair_factors) {
      repair_factor_ = factor;
      for (const double until = spent_ + repair_share * budget_; spent_ < until && !is_feasible();)
        search_region(until);
    }
    return {std::move(kept_score_ ? kept_ : cell_), was_overloaded, was_late, 1e-9 * spent_};
  }

 private:
  bool is_feasible() const { return std::ranges::all_of(outcomes_, &Outcome::is_feasible); }

  // Up to this share of the whole schedule.
  void search_until(double progress) {
    const double nanoseconds =
        std::min(1.0, (progress - cooling_.from) / (cooling_.to - cooling_.from)) * budget_;
    while (spent_ < nanoseconds) search_region(nanoseconds);
  }

  void straighten_stints() {
    for (std::size_t index = 0; index < cell_.stints.size(); ++index) {
      Stint& stint = cell_.stints[index];
      spent_ += 1e9 * straighten(instance_, stint, random_, cancel_);
      outcomes_[index] = outcome_of(instance_, stint);
    }
    note_cell();
  }

  double progress(double nanoseconds) const {
    return cooling_.from + (cooling_.to - cooling_.from) * std::min(1.0, nanoseconds / budget_);
  }

  Prices prices_at(double progress) const {
    if (cooling_.packs) return strict_prices;
    double level = first_price_level + progress * (last_price_level - first_price_level);
    if (cooling_.from > 0 || cooling_.to < 1) level = std::max(level, least_partial_price_level);
    const double factor = about_exp2(level) * repair_factor_;
    return {factor * cooling_.prices.load, factor * cooling_.prices.warp};
  }

  double level_at(double progress) const {
    if (is_packing_) progress /= packing_share;
    const double last = is_whole_ ? cold_level : std::min(regional_cold_level, cooling_.hot_level - 2);
    return cooling_.hot_level + progress * (last - cooling_.hot_level);
  }

  Incentives incentives() const {
    const Scale& scale = cooling_.scale;
    const double per_weight = scale.weight / scale.stop_weight;
    const double price = shortfall_factor * per_weight * scale.horizon;
    if (!cooling_.packs) return {price, 0, scale.stop_weight, &obstacles_};
    if (!is_packing_) return {price, 0, least_weight_share_left_out * scale.stop_weight};
    const double waiting = instance_.latency_weight * scale.horizon;
    return {packing_steps * packing_time_price * per_weight * scale.step + waiting,
            packing_time_price * scale.weight};
  }

  Node choose_seed() {
    Route troubles;
    if (repair_factor_ > 1) {
      for (std::size_t stint = 0; stint < outcomes_.size(); ++stint) {
        const Route& stops = cell_.stints[stint].stops;
        if (!outcomes_[stint].is_feasible() && !stops.empty())
          troubles.push_back(stops[random_.below(stops.size())]);
      }
    } else if (random_.chance(trouble_chance)) {
      std::ranges::copy_if(cell_.unserved, std::back_inserter(troubles),
                           [&](Node stop) { return !instance_.is_optional(stop); });
    }
    if (!troubles.empty()) return troubles[random_.below(troubles.size())];
    int place = random_.below(stops_);
    for (const Stint& stint : cell_.stints) {
      if (place < std::ssize(stint.stops)) return stint.stops[place];
      place -= static_cast<int>(stint.stops.size());
    }
    return cell_.unserved[place];
  }

  void search_region(double until) {
    cancel_.poll();
    const Focus focus =
        is_whole_ ? whole_focus(cell_) : focus_around(instance_, cell_, choose_seed(), region_stops, random_);
    Region region(instance_, cell_, focus, incentives());
    const double setup = region.nanoseconds();
    spent_ += setup;
    if (region.pieces() == 0 || region.stints() == 0) return;
    // A short budget is spread thinly, so that it still reaches most stops.
    const double per_piece = is_whole_ ? no_limit : std::min(nanoseconds_per_piece, budget_ / (2 * stops_));
    const double allowed = std::max(setup, std::min(per_piece * region.pieces(), until - spent_));
    RegionSearch search(instance_, region, cooling_.scale, longest_but(focus), random_);
    search.insert_left_out(prices_at(progress(spent_)));
    do {
      cancel_.poll();
      const double now = progress(spent_ + search.nanoseconds());
      search.run_batch(level_at(now), prices_at(now));
    } while (search.nanoseconds() < allowed);
    spent_ += search.nanoseconds();
    for (const Region::Layout& layout : {search.best(), search.last()}) {
      if (layout.sequences.empty()) continue;
      region.write(layout, cell_);
      for (const int stint : focus.stints) outcomes_[stint] = outcome_of(instance_, cell_.stints[stint]);
      note_cell();
    }
  }

  double longest_but(const Focus& focus) const {
    std::vector<Outcome> others = outcomes_;
    for (const int stint : focus.stints) others[stint] = {};
    return std::max(cell_.longest_outside, std::ranges::max(others, {}, &Outcome::end).end());
  }

  void note_cell() {
    if (!is_feasible()) return;
    const Score score = score_of(instance_, cell_, outcomes_);
    if (kept_score_ &&
        (cooling_.to == 1 ? score >= *kept_score_ : !is_packing_ && score.shortfall > kept_score_->shortfall))
      return;
    kept_score_ = score;
    kept_ = cell_;
  }

  const Instance& instance_;
  const Obstacles& obstacles_;
  Cell cell_;
  const Cooling& cooling_;
  Random& random_;
  const Cancel& cancel_;
  int stops_;
  bool is_whole_;
  bool is_packing_ = false;
  double repair_factor_ = 1;
  double budget_, spent_ = 0;      // in nanoseconds
  std::vector<Outcome> outcomes_;  // by stint
  std::optional<Score> kept_score_;
  Cell kept_;
};

}  // namespace

Annealed anneal(const Instance& instance, const Obstacles& obstacles, Cell cell, const Cooling& cooling,
                Random& random, const Cancel& cancel) {
  return CellAnnealer(instance, obstacles, std::move(cell), cooling, random, cancel).run();
}

}  // namespace minlat::crews
