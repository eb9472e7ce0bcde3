#pragma once

#include <array>
#include <cstddef>

#include "engine/routing/metrics/node.hpp"

namespace minlat::bounds {

// These numbers are part of the certificate format, and are not for tuning. Most certificates only name a
// method, which `verify` runs again, so a change here would stop results that are already written from
// verifying. A method that needs other values must store them in its certificate.
//
// The methods take them as an argument so that tests can reach both sides of each threshold with an instance
// that is small enough for brute force.
struct Certified {
  // Earliest: up to here, looking at every pair takes a few milliseconds.
  Node most_nodes_for_all_pairs = 1200;

  // The dynamic program over subsets: these keep it within a few hundred megabytes and a few seconds.
  Node most_stops_for_one_route = 18;
  Node most_stops_for_a_fleet = 15;
  std::size_t most_subset_labels = 12'000'000;

  // The dynamic program over intervals: a few seconds, and two bits for each interval.
  double most_intervals = 6e8;
  double most_pairs_on_a_line = 6e8;
  // Decimal coordinates are off the line by rounding. This share of its length is allowed, and the bound is
  // lowered to make up for it.
  double most_crookedness = 1e-12;

  // Profile: where the weights are no multiples of a slice, the bound loses about one part in the number of
  // slices.
  double slices_per_stop = 64;
  double most_slices = 1 << 16;

  // The prizes lie around the mean time for a unit of weight, and are closest together there.
  double finest_prize_step = 1.04;
  double prize_step_growth = 1.006;
  int prizes_each_way = 40;

  // The knapsack over subtrees rounds weights up to portions. These limits keep it within a second or two.
  double portions_per_stop = 64;
  double most_portions_for_one_crew = 40'000;
  double most_portions_for_a_fleet = 4000;
  // For a fleet it rounds a completion time down to one of this many horizons.
  int horizons = 160;
  // Lagrangian multipliers on the number of crews that do not return, as shares of the horizon.
  std::array<double, 3> fee_shares{0.1, 0.25, 0.5};
};

// With more pairs of a start and a stop than this, the earliest completions leave out the way from the start.
inline constexpr double most_start_pairs = 1e8;
// The dynamic program over subsets takes crews that differ up to this work.
inline constexpr double most_subset_work_for_crews = 8;
// Up to here, a relaxation turns the crews' starts into one row of a matrix.
inline constexpr Node most_nodes_for_start_row = 2500;

// A checker accepts ng-route proofs up to these sizes, which bound its time and memory. They may rise but
// never fall. The prover has limits of its own, which are for tuning and must stay within these.
namespace accepted {
inline constexpr Node nodes = 1500;
inline constexpr double states = 2.5e6;
inline constexpr double detours = 2e8;
inline constexpr std::size_t arcs = 2'000'000;
inline constexpr int labels_of_a_state = 256;
inline constexpr double labels_in_a_pass = 1.2e7;
}  // namespace accepted

}  // namespace minlat::bounds
