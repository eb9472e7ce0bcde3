#pragma once

#include <cstdint>
#include <vector>

#include "engine/core/cancel.hpp"
#include "engine/core/work.hpp"
#include "engine/routing/model/instance.hpp"

namespace minlat::bounds::time_indexed {

// This is how the repairmen of one crew set out.
struct Setout {
  int count = 1;
  std::vector<double> completion;  // by node, if it is their first stop; infinite if it cannot be
};

// These are the times that differ between teams.
struct TeamLegs {
  std::vector<Setout> setouts;
  std::vector<double> latest;  // completion, by node; below `earliest` if the team cannot serve it
  std::vector<double> home;    // by node, the time from its completion to the end of the route
};

// These are the times and prices of an instance, whatever the tick. A leg lasts from one completion to the
// next, by the quickest way, so that skipping a stop never delays a route. The nodes are the origin and the
// stops.
struct Legs {
  std::vector<double> weight;    // by node, with the latency weight
  std::vector<double> earliest;  // completion, by node
  std::vector<double> entry;     // by node, the shortest leg into it from another stop
  std::vector<double> ceiling;   // by node, the most that its multiplier may be
  double start = 0;              // the least of `earliest`, which is tick 0
  double unavoidable = 0;        // the cost of completing every stop at its earliest, or of leaving it out
  double magnitude = 0;          // of the terms in that sum
  double end_price = 0;          // for each unit of time at which a route ends
  int crews = 1;
  bool whole = false;  // whether all times are whole numbers
  std::vector<TeamLegs> teams;
  // By node, the legs to all other stops, in the order of their duration less the `entry` of their head.
  std::vector<std::vector<double>> duration;
  std::vector<std::vector<std::uint16_t>> head;

  Legs(const Instance& instance, const Cancel& cancel);

  Node nodes() const { return static_cast<Node>(weight.size()); }
  // About what the constructor costs.
  static Work work(const Instance& instance);

 private:
  void price_stops(const Instance& instance, const Cancel& cancel);
  void sort_legs(const Instance& instance, const Cancel& cancel);
};

}  // namespace minlat::bounds::time_indexed
