#pragma once

#include "io/routing/read/sites.hpp"
#include "io/routing/read_problem.hpp"

namespace minlat {

// This is the fleet of a vehicle routing file: vehicles that are alike, and leave one of the depots.
struct DepotFleet {
  std::vector<Site> depots;
  std::optional<int> vehicles = std::nullopt;
  double capacity = no_limit;
  double longest_route = no_limit;  // with its service and its return
};

// The times between which service may begin, by site. A depot's are those of the vehicles.
struct TimeWindows {
  std::vector<double> earliest, latest;
};

// Adds the windows to the facts of the stops, whose service times must be there already.
void apply_windows(const TimeWindows& windows, StopFacts& facts);

// Adds a row for `vehicles` to the fleet of `sites`. The flags take the place of what the file says.
void add_vehicles(DepotFleet vehicles, const TimeWindows& windows, const std::string& id, Sites& sites,
                  Source& source, const ProblemOptions& options);

}  // namespace minlat
