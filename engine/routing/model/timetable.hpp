#pragma once

#include <compare>
#include <optional>
#include <vector>

#include "engine/routing/model/trip.hpp"

namespace minlat {

// A repairman at a stop, or at a base as he leaves or ends.
struct Visit {
  Node node = origin;
  bool is_stop = false;
  double arrival = 0;
  double completion = 0;
};

// The visits of one used route: its start, its stops and, if it has one, its end.
using Shift = std::vector<Visit>;

// A way in which a trip breaks a limit.
struct Breach {
  Limit limit = Limit::start;
  Node node = origin;  // the start or the stop at fault
  double amount = 0;   // the completion, the load or the end of the route
};

// A shortfall is what a plan leaves out of the stops without a penalty. Less is better, whatever it costs.
struct Shortfall {
  double weight = 0;
  int stops = 0;

  void add(const Instance& instance, Node stop) {
    weight += instance.weight[stop];
    ++stops;
  }
  // Weights that differ only by rounding count as equal.
  std::partial_ordering operator<=>(const Shortfall& other) const;
  bool operator==(const Shortfall& other) const { return std::is_eq(*this <=> other); }

  void fields(auto&& field) {
    field("weight", weight);
    field("stops", stops);
  }
};

// A timetable says when everything in a plan happens, what that costs, and which limit it breaks. It is the
// judge of every result: searches and bounds may estimate, but all that is reported comes from here.
struct Timetable {
  std::vector<Shift> shifts;      // of the routes that are used
  std::vector<int> crew_numbers;  // by shift
  Route unserved;
  std::optional<Breach> breach;        // the first
  std::optional<Shortfall> shortfall;  // unless every required stop is served
  double objective = 0;
  double penalties = 0;
  double end = 0;  // of the longest route

  // There must be no more routes than repairmen, and no stop twice.
  Timetable(const Instance& instance, const Routes& routes);
};

// The first limit that `trip` breaks, if it is all of the plan.
std::optional<Breach> breach_of(const Instance& instance, const Trip& trip);

// The stops of `trip`, less those that a limit rules out once the earlier ones are served.
Route stops_within_limits(const Instance& instance, const Trip& trip);

// The stops that are on none of the routes.
Route unserved_stops(const Instance& instance, const Routes& routes);

}  // namespace minlat
