#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/routing/problem.hpp"

namespace minlat {

// A repairman at a stop, or at a base as he leaves or ends.
struct Visit {
  Node node = origin;
  double arrival = 0;
  double completion = 0;
  bool is_stop = false;
};

// The visits of one used route: its start, its stops and, if it has one, its end.
using Shift = std::vector<Visit>;

// A stop that no route serves.
struct LeftOut {
  Node node = origin;
  std::string reason;
  bool is_optional = false;
};

// When everything happens.
struct Timetable {
  std::vector<Shift> shifts;
  std::vector<std::string> crews;  // by shift. Crews without ids are numbered from 1
  std::vector<double> limits;      // by shift, when it must be over
  std::vector<LeftOut> left_out;
  double total_weight = 0;   // of the stops that are served
  double total_waiting = 0;  // weight times completion, over those
  double waiting_since_release = 0;
  double penalties = 0;
  double last_arrival = 0;  // at a stop
  double last_completion = 0;
  double end = 0;  // of the longest route

  Timetable(const Problem& problem, const Routes& routes);

  // A sum over the stops for each unit of their weight, if they have any.
  std::optional<double> mean(double total) const {
    return total_weight > 0 ? std::optional(total / total_weight) : std::nullopt;
  }
};

// The id of each visit.
Ids ids_along(const Shift& shift, const Ids& ids);

}  // namespace minlat
