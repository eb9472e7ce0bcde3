#include "partition/routing/search_stage.hpp"

#include "engine/routing/model/features.hpp"
#include "partition/routing/levels.hpp"

namespace minlat {
namespace {

constexpr Node most_stops_in_one_matrix = 3000;
constexpr std::size_t most_pooled_plans = 10;
constexpr Work work_of_idle_round = 1e-3;

bool needs_crew_search(const Instance& instance) {
  if (has_limits(instance)) return instance.stops() > 0;
  return instance.stops() >= 2 && (instance.repairmen() > 1 || instance.has_release_dates());
}

crews::Means means_of(Executor& executor) {
  return {executor.context().derived<Obstacles>(),
          [&executor]() -> const auto& { return LevelContexts::of(executor).levels(); },
          [&executor](int level) -> RunBatch<crews::CellTask> {
            if (level == 0) return executor.rounds();
            return executor.rounds_in<LevelUnit<crews::CellTask>>(level);
          },
          executor.rounds(), executor.rounds()};
}

template <class Method>
Method& started(std::optional<Method>& method) {
  return method ? *method : method.emplace();
}

}  // namespace

bool is_long_route(const Instance& instance) {
  return instance.stops() > most_stops_in_one_matrix && !needs_crew_search(instance);
}

void SearchStage::adopt(const Instance& instance, const std::vector<Solution>& pool) {
  for (const Solution& solution : pool) offer(solution);
  if (needs_crew_search(instance)) {
    crews_.emplace().adopt(pool);
  } else if (!is_long_route(instance)) {
    population_.emplace().adopt(pool);
  } else {
    for (const Solution& solution : pool) {
      if (solution.routes != best_.routes) runner_up_ = solution;
    }
  }
}

void SearchStage::step(Executor& executor, const Settings& settings, std::optional<Work> work_left,
                       bool keeps_partial_gains) {
  const Instance& instance = executor.context().instance();
  const SearchRound round{instance, executor.context().cancel(), settings.width, work_left,
                          keeps_partial_gains};
  Random random(settings.seed, rounds_);
  if (needs_crew_search(instance)) {
    work_ += started(crews_).step(round, means_of(executor), settings.seed, best_);
  } else if (instance.stops() > most_stops_in_one_matrix) {
    search_long_route(round, executor, random);
  } else if (instance.stops() < 2) {
    work_ += work_of_idle_round;
  } else {
    work_ += started(population_).step(round, executor.rounds(), random, best_);
  }
  ++rounds_;
}

void SearchStage::search_long_route(const SearchRound& round, Executor& executor, Random& random) {
  const auto& neighbours = region_neighbours(executor, executor.context());
  if (!challenger_) {
    work_ += started(regional_).step(round, neighbours, executor.rounds(), random, best_);
    return;
  }
  search::Challenger& challenger = *challenger_;
  Work work = 0;
  try {
    work = challenger.search.step(round, neighbours, executor.rounds(), random, challenger.solution);
  } catch (const Cancelled&) {
    if (round.keeps_partial_gains) best_.keep_better(challenger.solution);
    throw;
  }
  work_ += work;
  challenger.work += work;
  if (challenger.solution.objective < best_.objective) {
    std::swap(best_, challenger.solution);
    regional_ = std::move(challenger.search);
  } else if (challenger.can_catch_up(best_.objective)) {
    return;
  }
  runner_up_ = std::move(challenger.solution);
  challenger_.reset();
}

std::vector<Solution> SearchStage::pool(const Instance& instance) const {
  std::vector<Solution> pool{best_};
  if (runner_up_) pool.push_back(*runner_up_);
  for (Route& route : population_ ? population_->sample() : Routes()) {
    if (route != best_.routes.front()) pool.emplace_back(instance, Routes{std::move(route)});
  }
  for (std::size_t member = 0; crews_ && member < std::min(most_pooled_plans, crews_->population().size());
       ++member) {
    if (crews_->population()[member].routes != best_.routes) pool.push_back(crews_->population()[member]);
  }
  return pool;
}

}  // namespace minlat
