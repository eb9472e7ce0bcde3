#include "engine/routing/search/crews/fitting.hpp"

#include "engine/routing/search/crews/focus.hpp"

namespace minlat::crews {
namespace {

// The search is closing in while it has cut the missing stops to this share in the last two thirds of its
// work.
constexpr double gain_share = 0.8;
constexpr double work_growth_between_gains = 3;
// The last few stops come in by luck, so for those it has more patience.
constexpr int few_stops = 3;
constexpr double few_share = 0.01;
constexpr Work patience_per_stop = 0.2;
constexpr Work most_patience = 60;

// Fitting is not judged before it has had this work.
constexpr Work least_head_start = 0.01;
constexpr Work head_start_per_stop = 2e-4;
// Its share of the work while it is closing in, and after that if few stops are missing.
constexpr double closing_share = 0.8;
constexpr double near_share = 0.25;

// A round takes this share of the work so far, within these bounds for each task.
constexpr double round_share = 0.1;
constexpr Work least_fitting_work_per_stop = 2e-5;
constexpr Work most_fitting_work = 0.1;

}  // namespace

void Fitting::take_in(const Solution& best, int missing) {
  if (missing < missing_) {
    if (attempts_.empty()) attempts_.emplace_back();
    attempts_.front().routes = best.routes;
  }
  count(missing);
}

void Fitting::count(int missing) {
  missing_ = std::min(missing_, missing);
  if (missing_ > gain_share * missing_at_gain_) return;
  missing_at_gain_ = missing_;
  work_at_gain_ = work_ + other_work_;
}

bool Fitting::is_near() const { return missing_ <= few_stops + few_share * stops_; }
Work Fitting::head_start() const { return least_head_start + head_start_per_stop * stops_; }

bool Fitting::is_closing_in() const {
  const Work patience = is_near() ? std::min(most_patience, patience_per_stop * stops_) : 0;
  return work_ + other_work_ < work_growth_between_gains * work_at_gain_ + head_start() + patience;
}

double Fitting::share() const {
  // Annealing is the quicker way to insert many stops into a large plan, since its tasks divide that.
  if (!is_near() && stops_ > most_whole_stops) return 0;
  return is_closing_in() ? closing_share : is_near() ? near_share : 0;
}

bool Fitting::is_due() const { return work_ < share() * (work_ + other_work_ + head_start()); }

Work Fitting::step(const SearchRound& round, const RunBatch<FittingTask>& run, Random& random,
                   Solution& best) {
  attempts_.resize(lanes_of(round.width), Attempt(attempts_.front()));
  const Work each =
      std::min(std::max(round_share * work_ / std::ssize(attempts_), least_fitting_work_per_stop * stops_),
               most_fitting_work);
  std::vector<FittingTask> tasks;
  for (Attempt& attempt : std::exchange(attempts_, {}))
    tasks.push_back({std::move(attempt), each, random.next()});
  const Work before = work_;
  for (FittingTask::Result& result : run(std::move(tasks))) {
    attempts_.push_back(std::move(result.attempt));
    best.keep_better({round.instance, std::move(result.fullest)});
    work_ += result.work;
    count(result.missing);
  }
  return work_ - before;
}

}  // namespace minlat::crews
