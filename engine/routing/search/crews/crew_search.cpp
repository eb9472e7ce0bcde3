#include "engine/routing/search/crews/crew_search.hpp"

#include <numeric>

#include "engine/routing/model/omission.hpp"
#include "engine/routing/search/crews/crossover.hpp"
#include "engine/routing/search/crews/division.hpp"

namespace minlat::crews {
namespace {

// Work for each stop in the first epoch, which is little more than a descent.
constexpr Work first_work_per_stop = 6e-5;
constexpr Work least_epoch_work = 2e-3;
// An epoch is so many times as long as all before it. With a known end they are fewer, and the last takes
// nearly all that is left.
constexpr double epoch_growth = 2;
constexpr double planned_epoch_growth = 7;
constexpr double least_last_epoch_ratio = 4;
constexpr double last_epoch_share = 0.97;

// The population grows with the square root of an epoch's work for each stop.
constexpr double members_per_root = 160;
constexpr int fewest_members = 3;
constexpr int most_members = 400;
// A child changes only a few routes, so a larger instance needs more of them before its members mix.
constexpr double stops_that_halve_members = 400;
// Annealing the founders takes this share of an epoch, and more if each would otherwise get too little.
constexpr double least_founding_share = 0.15;
constexpr double greatest_founding_share = 0.35;
constexpr Work founder_work_per_stop = 5e-4;
// Plans that differ in fewer of their legs compete for one place. The share falls to 0 over the epoch.
constexpr double first_dissimilarity = 0.3;
// The best plan of earlier epochs joins this late, so that it does not crowd out the new members.
constexpr double joining_progress = 0.6;
constexpr int parents_per_task = 6;
// A breeding task takes at least this work, and this share of the epoch's if that is more.
constexpr Work least_breeding_work = 2e-3;
constexpr double breeding_rounds = 600;
constexpr Work most_breeding_work = 0.25;

// Temperatures, as powers of two of a usual leg. A chain with little work would not recover from a hot start.
constexpr double hot_level = -1;
constexpr double warm_level = -5;
constexpr Work work_per_stop_for_heat = 1e-3;

// Smaller cells leave too little to move, and in larger ones it takes too long to find a region.
constexpr int least_cell_stops = 400;
constexpr int most_cell_stops = 2500;
// Of a huge instance, a round takes only this many cells, times its width.
constexpr int most_cells_per_width = 4;
constexpr Work task_work_per_stop = 1e-4;
constexpr Work least_task_work = 0.03;
constexpr Work root_work_per_stop = 2e-7;

// The prices settle where this share of the children need repair.
constexpr double breach_share = 0.5;
constexpr double price_step = 0.02;
constexpr double least_price = 0.1;
constexpr double greatest_price = 100;

// Whether a plan leaves out a required stop that some crew could serve on its own.
bool lacks_room(const Instance& instance, const Solution& plan) {
  return plan.shortfall && std::ranges::any_of(unserved_stops(instance, plan.routes), [&](Node stop) {
           return !instance.is_optional(stop) && !obstacle_for_all(instance, stop);
         });
}

// Some different numbers below `size`, or all of them.
std::vector<int> sample_below(int size, int count, Random& random) {
  std::vector<int> numbers(size);
  std::iota(numbers.begin(), numbers.end(), 0);
  random.shuffle(numbers);
  numbers.resize(std::min(size, count));
  return numbers;
}

}  // namespace

Work CrewSearch::step(const SearchRound& round, const Runners& run, std::uint64_t seed, Solution& best) {
  // A round that is cut short must change nothing.
  CrewSearch next = *this;
  Random random(seed, next.rounds_++);
  next.advance(round, run, random, best);
  const Work work = next.work_ - work_;
  *this = std::move(next);
  return work;
}

void CrewSearch::advance(const SearchRound& round, const Runners& run, Random& random, Solution& best) {
  if (progress_ == 1) begin_epoch(round, best);
  if (is_last_epoch_ && round.work_left) epoch_left_ = last_epoch_share * *round.work_left;
  chains_.empty() ? breed(round, run.breeding, random, best)
                  : anneal_chains(round, run.annealing, random, best);
}

void CrewSearch::begin_epoch(const SearchRound& round, const Solution& best) {
  const Instance& instance = round.instance;
  const double stops = std::max(1, instance.stops());
  const Work first = std::max(first_work_per_stop * stops, least_epoch_work);
  epoch_left_ = std::max(first, (round.work_left ? planned_epoch_growth : epoch_growth) * work_);
  is_last_epoch_ = round.work_left && *round.work_left < least_last_epoch_ratio * epoch_left_;
  if (is_last_epoch_)
    epoch_left_ = std::max(least_epoch_work, last_epoch_share * round.work_left.value_or(0));
  const double members =
      members_per_root * std::sqrt(epoch_left_ / stops) / (1 + stops / stops_that_halve_members);
  members_ = members < fewest_members ? 1 : static_cast<int>(std::min<double>(members, most_members));
  // Workers that one chain cannot keep busy get chains of their own.
  const int spare_chains = round.width / 2 / std::max(1, instance.stops() / least_cell_stops);
  chains_.assign(std::clamp(spare_chains, members_, most_members), best.routes);
  population_.clear();
  progress_ = 0;

  const double wanted_share = founder_work_per_stop * stops * members_ / epoch_left_;
  annealing_share_ =
      members_ > 1 ? std::clamp(wanted_share, least_founding_share, greatest_founding_share) : 1;
  const Work for_each_stop = annealing_share_ * epoch_left_ / stops / std::ssize(chains_);
  const double heat = std::min(1.0, std::sqrt(for_each_stop / work_per_stop_for_heat));
  // Breaking limits for a while is the better way to fit all stops in, if they do fit.
  const bool packs = lacks_room(instance, best) && (epochs_ % 2 == 1 || is_last_epoch_);
  cooling_ = {{instance, best.routes},
              cooling_.prices,
              members_ > 1 ? hot_level : warm_level + heat * (hot_level - warm_level),
              packs,
              0,
              0,
              0};
  ++epochs_;
}

void CrewSearch::anneal_chains(const SearchRound& round, const RunBatch<CellTask>& run, Random& random,
                               Solution& best) {
  const Instance& instance = round.instance;
  const int chains = static_cast<int>(chains_.size());
  const int share = (round.width + chains - 1) / chains;
  const int cells =
      std::max({1, std::min(share, instance.stops() / least_cell_stops), instance.stops() / most_cell_stops});
  std::vector<Division> divisions;
  divisions.reserve(chains);
  std::vector<Cell*> chosen;
  double stops = 0;
  for (const Routes& chain : chains_) {
    round.cancel.poll();
    const std::span<Cell> all = divisions.emplace_back(instance, chain, cells, random).cells();
    for (const int cell : sample_below(static_cast<int>(all.size()), most_cells_per_width * share, random)) {
      chosen.push_back(&all[cell]);
      stops += all[cell].stops();
    }
  }
  std::ranges::stable_sort(chosen, std::greater(), &Cell::stops);

  const Work left = epoch_left_ * (annealing_share_ - progress_) / (1 - progress_);
  const Work root_work = root_work_per_stop * instance.nodes() * chains;
  const Work usual =
      std::max({task_work_per_stop * stops, least_task_work * static_cast<double>(chosen.size()),
                4 * root_work * std::min<double>(round.width, chosen.size())});
  const bool is_last = left < 1.5 * usual;
  const Work work = is_last ? std::max(left, least_epoch_work / 2) : usual;
  cooling_.from = cooling_.to;
  cooling_.to = is_last ? 1 : cooling_.from + (1 - cooling_.from) * work / left;
  std::vector<CellTask> tasks;
  for (Cell* const cell : chosen) {
    cooling_.work = work * cell->stops() / std::max(1.0, stops);
    tasks.push_back({std::move(*cell), cooling_, random.next()});
  }
  Work done = root_work;
  for (auto cell = chosen.begin(); Annealed & annealed : run(std::move(tasks))) {
    **cell++ = std::move(annealed.cell);
    done += annealed.work;
  }
  work_ += done;
  epoch_left_ = std::max(0.0, epoch_left_ - done);
  progress_ = annealing_share_ * cooling_.to;
  for (int chain = 0; chain < chains; ++chain) {
    Solution solution(instance, divisions[chain].routes());
    best.keep_better(solution);
    chains_[chain] = solution.routes;
    if (is_last) admit(instance, std::move(solution));
  }
  if (is_last) chains_.clear();
}

void CrewSearch::breed(const SearchRound& round, const RunBatch<BreedingTask>& run, Random& random,
                       Solution& best) {
  const Instance& instance = round.instance;
  if (progress_ >= joining_progress && best.beats(population_.front())) admit(instance, best);
  const Work whole_epoch = epoch_left_ / (1 - progress_);
  const Work work =
      std::clamp(whole_epoch / breeding_rounds / round.width, least_breeding_work, most_breeding_work);
  const Solution& leader = population_.front();
  const Cooling cooling{{instance, leader.routes}, cooling_.prices, 0, lacks_room(instance, leader), work};
  std::vector<BreedingTask> tasks(round.width, {{}, cooling});
  for (BreedingTask& task : tasks) {
    for (const int member : sample_below(static_cast<int>(population_.size()), parents_per_task, random))
      task.parents.push_back(population_[member].routes);
    task.seed = random.next();
  }
  Work done = 0;
  for (BreedingTask::Result& result : run(std::move(tasks))) {
    for (Solution& child : result.children) {
      best.keep_better(child);
      admit(instance, std::move(child));
    }
    adapt_prices(result.breaches);
    done += result.work;
  }
  work_ += done;
  progress_ = epoch_left_ < 1.5 * done ? 1 : progress_ + (1 - progress_) * done / epoch_left_;
  epoch_left_ -= done;
}

void CrewSearch::admit(const Instance& instance, Solution solution) {
  if (std::ssize(population_) >= members_ && !solution.beats(population_.back())) return;
  std::vector<std::size_t> alike;
  for (std::size_t member = 0; member < population_.size(); ++member) {
    if (dissimilarity(instance, population_[member].routes, solution.routes) >
        first_dissimilarity * (1 - progress_))
      continue;
    if (!solution.beats(population_[member])) return;
    alike.push_back(member);
  }
  for (; !alike.empty(); alike.pop_back()) population_.erase(population_.begin() + alike.back());
  const auto place =
      std::ranges::find_if(population_, [&](const Solution& member) { return solution.beats(member); });
  population_.insert(place, std::move(solution));
  if (std::ssize(population_) > members_) population_.pop_back();
}

void CrewSearch::adapt_prices(const Breaches& breaches) {
  for (const auto& [price, count] :
       {std::pair(&cooling_.prices.load, breaches.overloaded), {&cooling_.prices.warp, breaches.late}})
    *price = std::clamp(*price * about_exp2(price_step * (count - breach_share * breaches.runs)), least_price,
                        greatest_price);
}

}  // namespace minlat::crews
