#include <cmath>

#include "engine/core/errors.hpp"
#include "engine/ptas/reduction/charged_stops.hpp"
#include "engine/ptas/reduction/combination.hpp"
#include "engine/ptas/reduction/stitch.hpp"
#include "tests/support/catch.hpp"

namespace minlat {
namespace {

Instance on_a_line(const std::vector<double>& places) {
  return Instance(PointMetric{places, std::vector<double>(places.size()), {}});
}

TEST_CASE("window i of offset h0 starts at 3 delta^((i - 2) K + h0), and the last is long enough") {
  const std::vector<Window> windows = TimeGrid{2, 2}.windows(10);
  std::vector<double> starts(windows.size());
  std::ranges::transform(windows, starts.begin(), &Window::start);
  CHECK(starts == std::vector<double>{0.75, 3, 12, 1.5, 6});
  CHECK(windows[4].ends == std::vector<double>{12, 24});
  CHECK(windows[4].deadlines() == std::vector<double>{6, 18});
}

TEST_CASE("a guarantee of 12, 4, 3, 2 or 1.1 takes 1, 5, 9, 24 or 1321 segments") {
  const auto best = [](int segments) { return TimeGrid{best_delta(segments), segments}.guarantee(); };
  CHECK(best(1) == 12);
  for (const auto& [ratio, segments] : {std::pair{4.0, 5}, {3.0, 9}, {2.0, 24}, {1.1, 1321}}) {
    CHECK(best(segments) <= ratio);
    CHECK(best(segments - 1) > ratio);
  }
}

TEST_CASE("a grid whose tours cannot return is refused") {
  for (const TimeGrid& bad : {TimeGrid{1.7, 2}, {1, 9}, {std::nan(""), 2}, {3, 0}}) {
    CHECK_THROWS_AS(bad.validate(), UsageError);
  }
  CHECK_NOTHROW(TimeGrid{3, 1}.validate());
}

TEST_CASE("the unit of time is 1 only for whole distances with no stop at the origin") {
  CHECK(time_unit(on_a_line({0, 4, -7})) == 1);
  CHECK(time_unit(on_a_line({0, 4, -7.5})) == 4);
  CHECK(time_unit(on_a_line({0, 0, -7})) == 7);
  CHECK(charged_stops(on_a_line({0, 0, -7})) == std::vector<Node>{2});
}

TEST_CASE("an entry is the least charge of the later stops, and the combination adds entries up") {
  const CountGrid grid{{0, 1, 2, 3}, {0, 1, 2, 3}};
  const std::vector<WindowTable> tables{{{0, 1, 3, {6, 12}}, grid, {{1, 1}, {0, 2}}},
                                        {{0, 2, 12, {24, 48}}, grid, {{1, 3}, {2, 3}}}};
  CHECK(tables[0].entry(0, 2) == 12 + 12);
  CHECK(std::isinf(tables[0].entry(0, 3)));
  CHECK(tables[0].entry(3, 3) == 0);
  CHECK(tables[1].entry(1, 3) == 24 + 48);
  CHECK(tables[1].vector_of(grid, 1, 3) == CountVector{2, 3});
  const Combination combination = combine(tables, 3);
  CHECK(combination.value == 12 + 12 + 48);
  CHECK(combination.chosen == std::vector<Level>{2, 3});
}

TEST_CASE("the stitch serves the origin's stops first and skips revisits") {
  const Solution stitched = stitch(on_a_line({0, 1, 2, 0, -3}), {{{2}}, {{1, 2, 4}}});
  CHECK(stitched.routes == Routes{{3, 2, 1, 4}});
  CHECK(stitched.objective == 0 + 2 + 3 + 7);
}

}  // namespace
}  // namespace minlat
