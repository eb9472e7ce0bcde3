// Plans the repairs of two crews, one of which can climb poles.
#include <iostream>
#include <minlat/solve.hpp>

int main() {
  minlat::Problem problem;
  problem.places = {
      {.x = 0, .y = 0},  // the yard
      {.x = 3, .y = 4, .weight = 120, .service = 10},
      {.x = 3, .y = 0, .weight = 5, .service = 20, .skill = "pole"},
      {.x = 9, .y = 4, .weight = 40, .service = 5},
      {.x = -6, .y = 0, .weight = 8, .service = 5, .deadline = 40},
  };
  problem.crews = {{.start = 0}, {.start = 0, .available = 5, .skills = {"pole"}}};

  try {
    const minlat::Result result = minlat::solve(problem, {.time_limit = 10, .epsilon = 0.01});
    std::cout << "total waiting " << result.objective << ", at least " << result.lower_bound.value_or(0)
              << '\n';
    for (const minlat::Route& route : result.routes) {
      std::cout << "crew " << route.crew << ':';
      for (const int stop : route.stops) std::cout << ' ' << stop;
      std::cout << '\n';
    }
    return result.unserved.empty() ? 0 : 1;
  } catch (const minlat::InputError& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
