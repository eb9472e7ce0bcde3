#include "engine/routing/search/crews/crew_search.hpp"

namespace minlat::crews {
namespace {

// Work for each stop in the first epoch, which is little more than a descent.
constexpr Work first_work_per_stop = 6e-5;
constexpr Work least_epoch_work = 2e-3;
// The last epoch should be over before the run is.
constexpr double last_epoch_share = 0.97;

// The population grows with the square root of an epoch's work for each stop.
constexpr double members_per_root = 115;
constexpr int fewest_members = 3;
// A child changes only a few routes, so a larger instance needs more of them before its members mix.
constexpr double stops_that_halve_members = 400;
// Annealing the founders takes this share of an epoch, and more if each would otherwise get too little.
constexpr double least_founding_share = 0.15;
constexpr double greatest_founding_share = 0.35;
constexpr Work founder_work_per_stop = 7e-4;
// Plans that differ in fewer of their legs compete for one place. The share falls to 0 over the epoch.
constexpr double first_dissimilarity = 0.25;
// The best plan of earlier epochs joins this late, so that it does not crowd out the new members.
constexpr double joining_progress = 0.45;
constexpr int parents_per_task = 6;
// A breeding task takes at least this work, and this share of the epoch's if that is more.
constexpr Work least_breeding_work = 2e-3;
constexpr double breeding_rounds = 600;
constexpr Work most_breeding_work = 0.25;

// The prices settle where this share of the children need repair.
constexpr double breach_share = 0.5;
constexpr double price_step = 0.02;
constexpr double least_price = 0.1;
constexpr double greatest_price = 100;

}  // namespace

Work CrewSearch::step(const SearchRound& round, const Means& means, std::uint64_t seed, Solution& best) {
  // A round that is cut short must change nothing. The population is too large to copy, and
  // changes only after the tasks are done.
  Population population = std::exchange(population_, {});
  CrewSearch before = *this;
  population_ = std::move(population);
  try {
    Random random(seed, rounds_++);
    return advance(round, means, random, best);
  } catch (const Cancelled&) {
    before.population_ = std::move(population_);
    *this = std::move(before);
    throw;
  }
}

Work CrewSearch::advance(const SearchRound& round, const Means& means, Random& random, Solution& best) {
  const int missing = count_missing(round.instance, means.obstacles, best);
  if (missing == 0 && fitting_) {
    // The epoch so far was about packing.
    fitting_.reset();
    epoch_ = {};
  } else if (missing > 0) {
    (fitting_ ? *fitting_ : fitting_.emplace(round.instance)).take_in(best, missing);
    if (fitting_->is_due()) return fitting_->step(round, means.fitting, random, best);
  }
  SearchRound own = round;
  if (own.work_left) *own.work_left *= last_epoch_share * (1 - (fitting_ ? fitting_->share() : 0));
  epoch_.follow(own.work_left);
  if (epoch_.is_over()) begin_epoch(own, means, best);
  const Work work =
      chains_ ? anneal_chains(*chains_, own, means, random, best) : breed(own, means, random, best);
  if (fitting_) fitting_->count_other(work);
  return work;
}

void CrewSearch::begin_epoch(const SearchRound& round, const Means& means, const Solution& best) {
  const double stops = std::max(1, round.instance.stops());
  const Work first_length = std::max(first_work_per_stop * stops, least_epoch_work);
  epoch_ = epoch_.next(first_length * head_start_of(round.width), round.work_left);
  // A plan from elsewhere may need little more than a descent, which it gets before any fresh start.
  const bool is_adopted = epochs_ == 0 && !population().empty();
  if (is_adopted && epoch_.length > first_length) epoch_ = {first_length};
  const double members =
      members_per_root * std::sqrt(epoch_.length / stops) / (1 + stops / stops_that_halve_members);
  members_ = members < fewest_members ? 1 : static_cast<int>(std::min<double>(members, Chains::most));
  const double wanted_share = founder_work_per_stop * stops * members_ / epoch_.length;
  annealing_share_ =
      members_ > 1 ? std::clamp(wanted_share, least_founding_share, greatest_founding_share) : 1;
  // Breaking limits for a while is the better way to fit all stops in, if they do fit.
  const bool packs = fitting_ && (epochs_ % 2 == 1 || epoch_.is_last);
  chains_.emplace(round, means, best, members_, annealing_share_ * epoch_.length,
                  Cooling{.scale = {}, .prices = prices_, .packs = packs}, !best.shortfall && !is_adopted);
  ++epochs_;
}

Work CrewSearch::anneal_chains(Chains& chains, const SearchRound& round, const Means& means, Random& random,
                               Solution& best) {
  const Work length = annealing_share_ * epoch_.length;
  const Work work = chains.step(round, means, length - epoch_.spent, random, best);
  // This part of the epoch ends when the chains are cold, whatever they took.
  epoch_.spent = std::min(epoch_.spent + work, 0.999 * length);
  if (!chains.are_cold()) return work;
  epoch_.spent = length;
  population_ = {};
  for (const Routes& plan : chains.plans()) admit(round.instance, {round.instance, plan});
  chains_.reset();
  return work;
}

Work CrewSearch::breed(const SearchRound& round, const Means& means, Random& random, Solution& best) {
  const Instance& instance = round.instance;
  const Work work =
      std::clamp(epoch_.length / breeding_rounds / round.width, least_breeding_work, most_breeding_work);
  const Solution& leader = population().front();
  const Cooling cooling{
      {instance, leader.routes}, prices_, 0, count_missing(instance, means.obstacles, leader) > 0, work};
  std::vector<BreedingTask> tasks(round.width, {{}, cooling});
  for (BreedingTask& task : tasks) {
    for (const int member : random.sample(static_cast<int>(population().size()), parents_per_task))
      task.parents.push_back(population()[member].routes);
    task.seed = random.next();
  }
  Work done = 0;
  for (BreedingTask::Result& result : means.breeding(std::move(tasks))) {
    for (Solution& child : result.children) {
      best.keep_better(child);
      admit(instance, std::move(child));
    }
    adapt_prices(result.breaches);
    done += result.work;
  }
  epoch_.spent += done;
  if (const Solution& first = population().front();
      best.beats(first) && (epoch_.progress_after(0) >= joining_progress || best.shortfall < first.shortfall))
    admit(instance, best);
  return done;
}

void CrewSearch::admit(const Instance& instance, Solution solution) {
  population_.admit(instance, std::move(solution), members_,
                    first_dissimilarity * (1 - epoch_.progress_after(0)));
}

void CrewSearch::adapt_prices(const Breaches& breaches) {
  for (const auto& [price, count] :
       {std::pair(&prices_.load, breaches.overloaded), {&prices_.warp, breaches.late}})
    *price = std::clamp(*price * about_exp2(price_step * (count - breach_share * breaches.runs)), least_price,
                        greatest_price);
}

}  // namespace minlat::crews
