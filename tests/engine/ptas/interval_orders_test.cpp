#include <bit>
#include <set>

#include "engine/ptas/interval_orders/guesses.hpp"
#include "engine/routing/model/crew.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/jobs.hpp"

namespace minlat::testing {
namespace {

using namespace scheduling;

const Cancel never;

// By job, for every feasible order: the slot in which it completes.
std::set<std::vector<Slot>> slots_of_all_orders(const Jobs& jobs, const std::vector<double>& deadlines) {
  std::set<std::vector<Slot>> all;
  for_each_order(jobs, [&](const Order& order, const std::vector<double>& completions) {
    std::vector<Slot> slots(order.size());
    for (Job at = 0; at < jobs.size(); ++at) {
      slots[order[at]] =
          static_cast<Slot>(std::ranges::lower_bound(deadlines, completions[at]) - deadlines.begin());
    }
    all.insert(slots);
  });
  return all;
}

// A window in which about half of the jobs fit.
Window middle_window(const SchemeModel& model, const TimeGrid& times) {
  return times.windows(model.longest / 4).back();
}

TEST_CASE("(P1) With the right leaders, every job completes in a slot of its set") {
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const SchemeModel model(
        random_jobs(seed, 6, seed % 3 == 0 ? Precedences::intervals_as_arcs : Precedences::intervals,
                    seed % 7 < 3),
        never);
    const std::vector<double> deadlines = middle_window(model, {1.5, 3, model.time_unit}).deadlines();
    for (const std::vector<Slot>& slots : slots_of_all_orders(model.jobs, deadlines)) {
      std::vector<Job> leaders(deadlines.size() + 1, no_leader);
      for (Job job = 0; job < model.jobs.size(); ++job) {
        Job& leader = leaders[slots[job]];
        if (leader == no_leader || model.jobs.left[job] >= model.jobs.left[leader]) leader = job;
      }
      const auto sets = slot_sets(model.jobs, leaders, slots_in_reach(model, deadlines))
                            .value_or(std::vector<SlotSet>(slots.size()));
      REQUIRE(
          std::ranges::equal(sets, slots, [](SlotSet set, Slot slot) { return (set >> slot & 1U) == 1; }));
    }
  }
}

TEST_CASE("(P2) Under any leaders that are not refused, no slot of a job is after one of its successor") {
  constexpr int size = 6;
  int accepted = 0;
  for (int seed = 0; seed < 40; ++seed) {
    const SchemeModel model(random_jobs(seed, size, Precedences::intervals, seed % 2 == 1), never);
    const std::vector<double> deadlines = middle_window(model, {1.5, 3, model.time_unit}).deadlines();
    const auto precedes = precedence_matrix(model.jobs);
    for (int guess = 0; guess < 7 * 7 * 7 * 7; ++guess) {
      const std::vector<Job> leaders = {guess % 7 - 1, guess / 7 % 7 - 1, guess / 49 % 7 - 1,
                                        guess / 343 - 1};
      const auto sets = slot_sets(model.jobs, leaders, slots_in_reach(model, deadlines));
      if (!sets) continue;
      ++accepted;
      bool holds = true;
      for (Job a = 0; a < size; ++a) {
        for (Job b = 0; b < size; ++b)
          holds &= !precedes[a][b] || 63 - std::countl_zero((*sets)[a]) <= std::countr_zero((*sets)[b]);
      }
      CAPTURE(seed, guess);
      REQUIRE(holds);
    }
  }
  CHECK(accepted > 1000);
}

void check_fits(const SchemeModel& model, const Subschedule& found, const Window& stretched) {
  Order order = numbered_order(model.jobs.size());
  std::ranges::stable_sort(order, {}, [&](Job job) { return found.slots[job]; });
  bool fits = is_feasible(model.jobs, order);
  double clock = stretched.start;
  for (const Job job : order) {
    clock = completion_of(model.jobs, job, clock);
    fits &=
        found.slots[job] == stretched.segments() || clock <= with_tolerance(stretched.ends[found.slots[job]]);
  }
  REQUIRE(fits);
}

TEST_CASE("Lemma 7: in the stretched window, some guess completes as much weight in each slot as any order") {
  const TimeGrid grid =
      GENERATE(TimeGrid{3, 1}, TimeGrid{2, 2}, TimeGrid{2, 3}, TimeGrid{1.5, 3}, TimeGrid{4, 2});
  for (int seed = 0; seed < 48; ++seed) {
    CAPTURE(seed, grid.delta, grid.segments);
    const SchemeModel model(
        random_jobs(seed, 6, seed % 3 == 0 ? Precedences::none : Precedences::intervals, seed % 7 < 4),
        never);
    const std::vector<Window> windows =
        TimeGrid{grid.delta, grid.segments, model.time_unit}.windows(model.longest);
    for (const Window& window : std::span(windows).last(std::min<std::size_t>(windows.size(), 2))) {
      WorkCounter counter(never);
      const SubscheduleFront front = explore(model, window, grid.delta, {}, infinity, counter).front;
      for (const Subschedule& found : front.members()) check_fits(model, found, window.stretched(grid.delta));
      for (const std::vector<Slot>& slots : slots_of_all_orders(model.jobs, window.deadlines())) {
        CountVector levels;
        for (Slot slot = 0; slot < grid.segments; ++slot) {
          double waiting = 0;
          for (Job job = 0; job < model.jobs.size(); ++job)
            waiting += slots[job] > slot ? model.jobs.weight[job] : 0;
          levels.push_back(model.levels.level_while(waiting));
        }
        REQUIRE(std::ranges::any_of(front.members(), [&](const Subschedule& found) {
          return std::ranges::equal(found.levels, levels, std::greater_equal());
        }));
      }
    }
  }
}

TEST_CASE(
    "A level overstates the weight that waits by at most its loss, and small whole weights lose nothing") {
  CHECK(JobWeightLevels({3e9, 6e9, 0, 9e11}).loss() == 1);
  const JobWeightLevels levels({0.001, 7.5, 1e12});
  CHECK(levels.loss() < 1.07);
  for (const double waiting : {0.0, 0.001, 7.5, 7.501, 1e12, 1e12 + 7.501}) {
    const double stated = -levels.grid().rates.at(levels.level_while(waiting));
    CHECK(stated >= Approx(waiting));
    CHECK(stated <= Approx(waiting * levels.loss()));
  }
}

}  // namespace
}  // namespace minlat::testing
