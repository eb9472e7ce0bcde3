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
  // A round that is cut short must change nothing. The population changes only after the tasks are done.
  Course before = course_;
  try {
    Random random(seed, course_.rounds++);
    return advance(round, means, random, best);
  } catch (const Cancelled&) {
    course_ = std::move(before);
    throw;
  }
}

Work CrewSearch::advance(const SearchRound& round, const Means& means, Random& random, Solution& best) {
  const int missing = count_missing(round.instance, means.obstacles, best);
  if (missing == 0 && course_.fitting) {
    // The epoch so far was about packing.
    course_.fitting.reset();
    course_.epoch = {};
  } else if (missing > 0) {
    (course_.fitting ? *course_.fitting : course_.fitting.emplace(round.instance)).take_in(best, missing);
    if (course_.fitting->is_due()) return course_.fitting->step(round, means.fitting, random, best);
  }
  SearchRound own = round;
  if (own.work_left)
    *own.work_left *= last_epoch_share * (1 - (course_.fitting ? course_.fitting->share() : 0));
  course_.epoch.follow(own.work_left);
  if (course_.epoch.is_over()) begin_epoch(own, means, best);
  const Work work = course_.chains ? anneal_chains(*course_.chains, own, means, random, best)
                                   : breed(own, means, random, best);
  if (course_.fitting) course_.fitting->count_other(work);
  return work;
}

void CrewSearch::begin_epoch(const SearchRound& round, const Means& means, const Solution& best) {
  const double stops = std::max(1, round.instance.stops());
  const Work first_length = std::max(first_work_per_stop * stops, least_epoch_work);
  course_.epoch = course_.epoch.next(first_length * head_start_of(round.width), round.work_left);
  // A plan from elsewhere may need little more than a descent, which it gets before any fresh start.
  const bool is_adopted = course_.epochs == 0 && !population().empty();
  if (is_adopted && course_.epoch.length > first_length) course_.epoch = {first_length};
  const double members =
      members_per_root * std::sqrt(course_.epoch.length / stops) / (1 + stops / stops_that_halve_members);
  course_.members = members < fewest_members ? 1 : static_cast<int>(std::min<double>(members, Chains::most));
  const double wanted_share = founder_work_per_stop * stops * course_.members / course_.epoch.length;
  course_.annealing_share =
      course_.members > 1 ? std::clamp(wanted_share, least_founding_share, greatest_founding_share) : 1;
  // Breaking limits for a while is the better way to fit all stops in, if they do fit.
  const bool packs = course_.fitting && (course_.epochs % 2 == 1 || course_.epoch.is_last);
  course_.chains.emplace(round, means, best, course_.members, course_.annealing_share * course_.epoch.length,
                         Cooling{.scale = {}, .prices = course_.prices, .packs = packs},
                         !best.shortfall && !is_adopted);
  ++course_.epochs;
}

Work CrewSearch::anneal_chains(Chains& chains, const SearchRound& round, const Means& means, Random& random,
                               Solution& best) {
  const Work length = course_.annealing_share * course_.epoch.length;
  const Work work = chains.step(round, means, length - course_.epoch.spent, random, best);
  // This part of the epoch ends when the chains are cold, whatever they took.
  course_.epoch.spent = std::min(course_.epoch.spent + work, 0.999 * length);
  if (!chains.are_cold()) return work;
  course_.epoch.spent = length;
  population_ = {};
  for (const Routes& plan : chains.plans()) admit(round.instance, {round.instance, plan});
  course_.chains.reset();
  return work;
}

Work CrewSearch::breed(const SearchRound& round, const Means& means, Random& random, Solution& best) {
  const Instance& instance = round.instance;
  const Work work = std::clamp(course_.epoch.length / breeding_rounds / round.width, least_breeding_work,
                               most_breeding_work);
  const Solution& leader = population().front();
  const Cooling cooling{{instance, leader.routes},
                        course_.prices,
                        0,
                        count_missing(instance, means.obstacles, leader) > 0,
                        work};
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
  course_.epoch.spent += done;
  if (const Solution& first = population().front();
      best.beats(first) &&
      (course_.epoch.progress_after(0) >= joining_progress || best.shortfall < first.shortfall))
    admit(instance, best);
  return done;
}

void CrewSearch::admit(const Instance& instance, Solution solution) {
  population_.admit(instance, std::move(solution), course_.members,
                    first_dissimilarity * (1 - course_.epoch.progress_after(0)));
}

void CrewSearch::adapt_prices(const Breaches& breaches) {
  for (const auto& [price, count] :
       {std::pair(&course_.prices.load, breaches.overloaded), {&course_.prices.warp, breaches.late}})
    *price = std::clamp(*price * about_exp2(price_step * (count - breach_share * breaches.runs)), least_price,
                        greatest_price);
}

}  // namespace minlat::crews
