#include "partition/routing/bounds/bound_race.hpp"

#include <cmath>
#include <functional>
#include <map>

#include "tests/support/catch.hpp"

namespace minlat {
namespace {

// A method's bound after so much work, out of an objective of 100.
using BoundCurve = std::function<double(Work)>;

// Each round takes one unit of work. The first method is the favourite.
BoundRace race_of(const BoundCurve& segments, const BoundCurve& ng_route, int rounds) {
  const std::map<BoundMethod, BoundCurve> curves{{BoundMethod::segments, segments},
                                                 {BoundMethod::ng_route, ng_route}};
  BoundRace race;
  race.set_objective(100);
  race.enter(BoundMethod::segments, 1);
  race.enter(BoundMethod::ng_route, 1);
  for (int round = 0; round < rounds; ++round) {
    const BoundMethod method = race.next().value_or(BoundMethod::none);
    const Work work = race.work_of(method) + 1;
    race.record(method, curves.at(method)(work), work, 1);
  }
  return race;
}

double rising_steadily(Work work) { return 99 - 50 / std::sqrt(work); }
double stuck_at_80(Work work) { return std::min(80.0, 20 * work); }

TEST_CASE("a favourite that keeps rising gets nearly all work, and its rival a little") {
  const BoundRace race = race_of(rising_steadily, stuck_at_80, 200);
  CHECK(race.work_of(BoundMethod::segments) > 180);
  CHECK(race.work_of(BoundMethod::ng_route) > 0);
}

TEST_CASE("a favourite that stalls is overtaken") {
  const BoundRace race = race_of(stuck_at_80, rising_steadily, 200);
  CHECK(race.work_of(BoundMethod::ng_route) > 150);
}

TEST_CASE("the race says whether the bound still rises fast") {
  CHECK(race_of(rising_steadily, stuck_at_80, 30).is_rising_fast());
  CHECK_FALSE(race_of(rising_steadily, stuck_at_80, 5000).is_rising_fast());
  CHECK_FALSE(race_of(stuck_at_80, stuck_at_80, 100).is_rising_fast());
}

TEST_CASE("the race ends when every method has finished") {
  BoundRace race = race_of(rising_steadily, stuck_at_80, 20);
  race.record(BoundMethod::segments, 99, 100, std::nullopt);
  CHECK(race.next() == BoundMethod::ng_route);
  race.record(BoundMethod::ng_route, 80, 100, std::nullopt);
  CHECK_FALSE(race.next());
  CHECK_FALSE(race.is_rising_fast());
}

}  // namespace
}  // namespace minlat
