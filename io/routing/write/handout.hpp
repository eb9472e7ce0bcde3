#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/routing/model/timetable.hpp"
#include "io/routing/problem.hpp"
#include "partition/result.hpp"

namespace minlat {

// A stop that no route serves.
struct LeftOut {
  Node node = origin;
  std::string reason;
  bool is_optional = false;
};

// A handout is a timetable with the names, reasons and totals that people read.
struct Handout : Timetable {
  std::vector<std::string> crews;  // by shift. Crews without ids are numbered from 1
  std::vector<double> limits;      // by shift, when it must be over
  std::vector<LeftOut> left_out;
  double total_weight = 0;   // of the stops that are served
  double total_waiting = 0;  // weight times completion, over those
  double waiting_since_release = 0;
  double last_arrival = 0;  // at a stop
  double last_completion = 0;

  Handout(const Problem& problem, const RoutingResult& result);

  // A sum over the stops for each unit of their weight, if they have any.
  std::optional<double> mean(double total) const {
    return total_weight > 0 ? std::optional(total / total_weight) : std::nullopt;
  }
};

// The id of each visit.
Ids ids_along(const Shift& shift, const Ids& ids);

}  // namespace minlat
