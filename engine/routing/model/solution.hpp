#pragma once

#include <limits>
#include <optional>
#include <utility>

#include "engine/routing/model/timetable.hpp"

namespace minlat {

double objective_of(const Instance& instance, const Routes& routes);

// Whether `routes` visit no stop twice and keep every limit, with no more repairmen than there are.
bool is_plan(const Instance& instance, const Routes& routes);
// Whether they also visit every stop that has no penalty.
bool is_complete(const Instance& instance, const Routes& routes);

// A solution is a plan with its objective. The default one does not exist, and any other beats it.
struct Solution {
  Routes routes;
  double objective = std::numeric_limits<double>::infinity();
  std::optional<Shortfall> shortfall;  // unless the plan is complete

  Solution() = default;
  Solution(const Instance& instance, Routes all_routes);

  bool exists() const { return objective < std::numeric_limits<double>::infinity(); }
  bool beats(const Solution& other) const {
    return exists() && other.exists() && shortfall != other.shortfall ? shortfall < other.shortfall
                                                                      : objective < other.objective;
  }
  void keep_better(const Solution& other) {
    if (other.beats(*this)) *this = other;
  }

  void fields(auto&& field) {
    field("routes", routes);
    field("objective", objective);
    field("shortfall", shortfall);
  }
};

}  // namespace minlat
