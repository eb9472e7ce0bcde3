#pragma once

#include "engine/routing/search/regional/regional_search.hpp"

namespace minlat::search {

// A challenger is a long route with a new outline. It starts out worse than the best route only because it
// has not been searched yet, so it gets the search for as long as it is likely to catch up.
struct Challenger {
  static constexpr int version = 1;

  Solution solution;
  RegionalSearch search{};
  Work work = 0;
  Work work_at_check = 0;
  double objective_at_check = 0;

  // Call after each round. The pace is judged whenever the work has doubled.
  bool can_catch_up(double best_objective) {
    constexpr double doublings_of_patience = 5;
    if (!search.has_swept() || work < 2 * work_at_check) return true;
    const bool is_first_check = std::exchange(work_at_check, work) == 0;
    const double gain = std::exchange(objective_at_check, solution.objective) - solution.objective;
    return is_first_check || solution.objective - doublings_of_patience * gain < best_objective;
  }

  void fields(auto&& field) {
    field("solution", solution);
    field("search", search);
    field("work", work);
    field("work_at_check", work_at_check);
    field("objective_at_check", objective_at_check);
  }
};

}  // namespace minlat::search
