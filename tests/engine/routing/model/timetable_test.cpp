#include "engine/routing/model/timetable.hpp"

#include "engine/routing/model/obstacles.hpp"
#include "engine/routing/model/summary.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/crews.hpp"
#include "tests/support/instances.hpp"

namespace minlat::testing {

TEST_CASE("the timetable prices the best plan as brute force does, and finds no breach in it") {
  for (int seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_crew_instance(random, seed % 6);
    const Solution best = brute_force_for_crews(instance);
    const Timetable timetable(instance, best.routes);
    REQUIRE_FALSE(timetable.breach);
    REQUIRE(timetable.shortfall == best.shortfall);
    REQUIRE(timetable.objective == Approx(best.objective).margin(1e-9));
  }
}

TEST_CASE("the timetable names the first limit that a plan breaks") {
  Instance instance(PointMetric{{0, 4, 10}, {0, 0, 0}, {}});
  instance.release = {0, 6, 0};
  instance.demand = {0, 2, 2};
  const auto breach = [&] { return Timetable(instance, {{1, 2}}).breach.value_or(Breach()); };
  instance.crews.front().until = 11;
  CHECK((breach().limit == Limit::shift && breach().amount == 12));
  instance.crews.front().capacity = 3;
  CHECK((breach().limit == Limit::capacity && breach().amount == 4));
  instance.deadline = {no_limit, 5, no_limit};
  CHECK((breach().limit == Limit::deadline && breach().node == 1));
}

TEST_CASE("summaries that are joined in any grouping end when the timetable does") {
  for (int seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_instance(random, 2 + seed % 9);
    const Route route = random_route(random, instance.stops());
    const auto summary_of = [&](int first, int end) {
      Summary summary = Summary::of(instance, route[first]);
      for (int place = first + 1; place < end; ++place)
        summary.append(instance.travel_time(route[place - 1], route[place]),
                       Summary::of(instance, route[place]));
      return summary;
    };
    const int cut = random.between(1, instance.stops() - 1);
    Summary whole = summary_of(0, cut);
    whole.append(instance.travel_time(route[cut - 1], route[cut]), summary_of(cut, instance.stops()));
    const Shift shift = Timetable(instance, {route}).shifts.front();
    REQUIRE(whole.completion_after(shift[1].arrival) == Approx(shift[route.size()].completion));
  }
}

TEST_CASE("no plan serves a stop that has an obstacle, even by a detour") {
  int obstructed = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_crew_instance(random, 2 + seed % 4);
    const Obstacles obstacles(instance, Cancel());
    const Route unserved = unserved_stops(instance, brute_force_for_crews(instance).routes);
    for (Node stop = 1; stop <= instance.stops(); ++stop) {
      if (!obstacles.for_all(stop)) continue;
      REQUIRE(std::ranges::count(unserved, stop) == 1);
      ++obstructed;
    }
  }
  CHECK(obstructed > 200);
}

}  // namespace minlat::testing
