#include <minlat/solve.hpp>

#include "tests/support/catch.hpp"

// These tests see only the public header, as a user's program does.
namespace {

TEST_CASE("places keep their numbers, wherever the crews start and end") {
  const minlat::Problem problem{.places = {{.x = 1, .weight = 2},
                                           {.x = 0},
                                           {.x = 4, .service = 1},
                                           {.x = 10},
                                           {.x = 9, .skill = "diver"}},
                                .crews = {{.start = 1, .end = 3, .available = 2}}};
  const minlat::Result result = minlat::solve(problem);
  REQUIRE(result.routes.size() == 1);
  CHECK(result.routes[0].stops == std::vector{0, 2});
  CHECK(result.routes[0].completions == std::vector{3.0, 7.0});
  CHECK(result.objective == 13);
  CHECK(result.unserved == std::vector{4});
  CHECK(result.status == minlat::Status::incomplete);
}

TEST_CASE("a matrix or the globe gives the distances") {
  const minlat::Result driven =
      minlat::solve({.places = {{}, {}, {}}, .matrix = {{0, 9, 2}, {9, 0, 9}, {2, 3, 0}}});
  CHECK(driven.objective == 7);
  CHECK(driven.lower_bound == 7);
  CHECK(minlat::solve({.places = {{.x = 5}, {.x = 5, .y = 1}}, .on_globe = true}).objective ==
        Approx(111.195));
}

TEST_CASE("jobs keep their precedences") {
  const minlat::Schedule schedule =
      minlat::schedule({{.duration = 4}, {.duration = 1, .weight = 9, .after = {0}}, {.duration = 3}});
  CHECK(schedule.order == std::vector{0, 1, 2});
  CHECK(schedule.starts == std::vector{0.0, 4.0, 5.0});
  CHECK(schedule.objective == 57);
}

TEST_CASE("bad input throws the public error, and names what is wrong") {
  CHECK_THROWS_AS(minlat::solve({}), minlat::InputError);
  CHECK_THROWS_WITH(minlat::solve({.places = {{}, {.weight = -1}}}), ContainsSubstring("places[1]"));
  CHECK_THROWS_AS(minlat::solve({.places = {{}, {}}, .matrix = {{0, 1}, {1}}}), minlat::InputError);
  CHECK_THROWS_AS(minlat::solve({.places = {{}, {}}}, {.time_limit = -1}), minlat::InputError);
  CHECK_THROWS_AS(minlat::schedule({{.duration = 1, .after = {0}}}), minlat::InputError);
  CHECK_THROWS_AS(minlat::schedule({{.duration = 1, .after = {7}}}), minlat::InputError);
}

TEST_CASE("a run reports its progress and stops on request") {
  minlat::Problem problem;
  for (int place = 0; place < 300; ++place)
    problem.places.push_back({.x = place * 37 % 101 * 1.0, .y = place * 53 % 103 * 1.0});
  std::stop_source source;
  double reported = 0;
  const auto note_and_stop = [&](const minlat::Progress& now) {
    reported = now.objective;
    source.request_stop();
  };
  const minlat::Result result =
      minlat::solve(problem, {.time_limit = 1000, .on_progress = note_and_stop, .stop = source.get_token()});
  CHECK(result.status == minlat::Status::interrupted);
  CHECK(result.objective == reported);
  CHECK(result.routes.at(0).stops.size() == 299);
}

}  // namespace
