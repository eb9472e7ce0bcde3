#pragma once

#include "io/routing/read/sites.hpp"
#include "io/routing/read_problem.hpp"

namespace minlat {

struct RouteLimit {
  std::string name{};  // in the file
  double amount = no_limit;
};

// This is a fleet of a vehicle routing file: vehicles that are alike, and leave one of the depots.
struct DepotFleet {
  std::vector<Site> depots;
  std::optional<int> vehicles = std::nullopt;
  double capacity = no_limit;
  RouteLimit longest_time{};  // from leaving the depot, with service and waiting
  RouteLimit longest_way{};
  std::string id{};          // if the file has several
  bool is_open = false;      // whether its limits leave out the way back
  bool has_several = false;  // whether its kind of problem does, if `vehicles` is not given
};

// This keeps a depot without vehicles from becoming a stop.
inline DepotFleet idle_fleet(std::vector<Site> depots) {
  return {.depots = std::move(depots), .vehicles = 0, .id = "idle"};
}

// The times between which service may begin, by site. A depot's are those of the vehicles.
struct TimeWindows {
  std::vector<double> earliest, latest;
};

// Adds the windows to the facts of the stops, whose service times must be there already.
void apply_windows(const TimeWindows& windows, StopFacts& facts);

// Gives `sites` its depot and its fleet. The flags take the place of what the file says.
void set_vehicles(std::vector<DepotFleet> fleets, const TimeWindows& windows, Sites& sites, Source& source,
                  const ProblemOptions& options);

}  // namespace minlat
