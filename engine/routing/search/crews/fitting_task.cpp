#include "engine/routing/search/crews/fitting_task.hpp"

#include "engine/routing/search/crews/focus.hpp"
#include "engine/routing/search/crews/region_search.hpp"

namespace minlat::crews {
namespace {

constexpr int fitted_region_stops = 250;
constexpr double nanoseconds_per_fitted_piece = 3e4;
// No setting suits all kinds of limit, so each task draws its own. The temperature and the price of an
// absence are up to these powers of two of a usual leg.
constexpr double highest_level = 3;
constexpr double highest_price_level = 4;
// Long strings free the room that narrow time windows need.
constexpr double large_ruin_chance = 0.5;
const Ruin large_ruin{22, 16};
// A stop that was never left out counts as absent from so many batches.
constexpr double first_absence = 10;

bool is_missing(const Instance& instance, const Obstacles& obstacles, Node stop) {
  return !instance.is_optional(stop) && !obstacles.for_all(stop);
}

class Fitter {
 public:
  Fitter(const Instance& instance, const Obstacles& obstacles, const FittingTask& task, const Cancel& cancel)
      : instance_(instance),
        cancel_(cancel),
        random_(task.seed),
        scale_(instance, task.attempt.routes),
        cell_(cell_of(instance, task.attempt.routes)),
        result_{task.attempt, task.attempt.routes},
        budget_(1e9 * task.work),
        level_(highest_level * random_.fraction()),
        price_(scale_.leg * about_exp2(highest_price_level * random_.fraction())),
        ruin_(random_.chance(large_ruin_chance) ? large_ruin : Ruin()) {
    scale_.weight = 1;
    result_.attempt.absences.resize(instance.nodes());
    // Without the triangle inequality, an optional stop may be a shortcut.
    const bool has_shortcuts = !traits_of(instance.metric).geometric;
    std::erase_if(cell_.unserved, [&](Node stop) {
      return instance.is_optional(stop) ? !has_shortcuts : !is_missing(instance, obstacles, stop);
    });
    result_.missing = static_cast<int>(missing().size());
  }

  FittingTask::Result run() && {
    while (result_.missing > 0 && spent_ < budget_) search_region();
    result_.attempt.routes = routes_of(instance_, cell_);
    result_.work = 1e-9 * spent_;
    return std::move(result_);
  }

 private:
  Route missing() const {
    Route stops = cell_.unserved;
    std::erase_if(stops, [&](Node stop) { return instance_.is_optional(stop); });
    return stops;
  }

  void search_region() {
    const Route stops = missing();
    const bool is_whole = fits_one_region(cell_);
    const Focus focus = is_whole ? whole_focus(cell_)
                                 : focus_around(instance_, cell_, stops[random_.below(stops.size())],
                                                fitted_region_stops, random_);
    Region region(instance_, cell_, focus, {.time_price = 1, .counts_waiting = false});
    spent_ += region.nanoseconds();
    if (focus.stints.empty()) return;
    for (int piece = 0; piece < region.pieces(); ++piece) add_absence(region, piece, 0);
    RegionSearch search(instance_, region, scale_, 0, random_);
    std::vector<int>& absent = ruin_.urgent = search.missing_pieces();
    const auto elsewhere = static_cast<int>(stops.size() - absent.size());
    const double allowed = is_whole ? budget_ - spent_ : nanoseconds_per_fitted_piece * region.pieces();
    Region::Layout fullest;
    search.insert_left_out(strict_prices);
    do {
      cancel_.poll();
      search.run_batch(level_, strict_prices, ruin_);
      absent = search.missing_pieces();
      for (const int piece : absent) add_absence(region, piece, 1);
      if (elsewhere + std::ssize(absent) < result_.missing && search.is_feasible()) {
        result_.missing = elsewhere + static_cast<int>(absent.size());
        fullest = search.last();
      }
    } while (!absent.empty() && search.nanoseconds() < allowed);
    spent_ += search.nanoseconds();
    if (!fullest.sequences.empty()) {
      region.write(fullest, cell_);
      result_.fullest = routes_of(instance_, cell_);
    }
    if (search.is_feasible()) region.write(search.last(), cell_);
  }

  void add_absence(Region& region, int piece, float more) {
    if (region.piece(piece).stops > 1) return;
    const float absence = result_.attempt.absences[region.entry(piece)] += more;
    region.set_penalty(piece, region.piece(piece).is_required ? price_ * (first_absence + absence) : 0);
  }

  const Instance& instance_;
  const Cancel& cancel_;
  Random random_;
  Scale scale_;
  Cell cell_;
  FittingTask::Result result_;
  double budget_, spent_ = 0;  // in nanoseconds
  double level_;               // of the temperature
  double price_;               // of an absence
  Ruin ruin_;
};

}  // namespace

FittingTask::Result FittingTask::run(const Instance& instance, const Obstacles& obstacles,
                                     const Cancel& cancel) const {
  return Fitter(instance, obstacles, *this, cancel).run();
}

int count_missing(const Instance& instance, const Obstacles& obstacles, const Solution& plan) {
  if (!plan.shortfall) return 0;
  return static_cast<int>(std::ranges::count_if(unserved_stops(instance, plan.routes), [&](Node stop) {
    return is_missing(instance, obstacles, stop);
  }));
}

}  // namespace minlat::crews
