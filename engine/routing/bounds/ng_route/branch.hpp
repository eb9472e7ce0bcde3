#pragma once

#include "engine/core/parcel.hpp"
#include "engine/routing/bounds/ng_route/proof.hpp"
#include "engine/routing/bounds/ng_route/volume_algorithm.hpp"

// This is the work on one node of the branch-and-bound tree.
namespace minlat::bounds::ng_route {

// A branch lists its arcs only once reduced-cost fixing has left at most this many. A longer list would be
// slow to send and to save.
inline constexpr std::size_t most_arcs = 2'000'000;

// The most labels for each place and level that fit in memory.
int most_labels_for(const Network& network);

// A split leaves a branch the routes that serve a place below a level, or else the others.
struct Restriction {
  Place place = origin;
  int level = 0;
  bool below = false;

  void fields(auto&& field) {
    field("place", place);
    field("level", level);
    field("below", below);
  }
};

// A branch is a set of routes that may still hold a better one, with the state of the ascent on its bound.
struct Branch {
  double bound = 0;
  std::optional<Parcel<Arcs>> arcs;
  std::size_t arc_count = 0;               // of those
  std::optional<Restriction> restriction;  // that is yet to be applied to them
  std::vector<int> inherited;              // the ng-sets that the proof has up to the parent of `best`
  std::vector<int> ng_sets;
  Step best;  // the best evaluation on these arcs
  double best_value = 0;
  VolumeAlgorithm volume;
  int reach = 0;  // the highest level from which a fleet's walks seem worth a look

  int epochs = 0;
  int steps_in_epoch = 0;
  double bound_before_epoch = 0;
  int stalls = 0;                 // epochs in a row that closed little of the gap
  double gap_at_elimination = 0;  // when that was last tried

  Branch() = default;
  // All routes. `routes` are good ones.
  Branch(const Network& network, std::span<const Walk> routes);

  void fields(auto&& field) {
    field("bound", bound);
    field("arcs", arcs);
    field("arc_count", arc_count);
    field("restriction", restriction);
    field("inherited", inherited);
    field("memories", ng_sets);
    field("best", best);
    field("best_value", best_value);
    field("climb", volume);
    field("reach", reach);
    field("epochs", epochs);
    field("steps_in_epoch", steps_in_epoch);
    field("bound_before_epoch", bound_before_epoch);
    field("stalls", stalls);
    field("gap_at_elimination", gap_at_elimination);
  }

  // Hands over `best` for the proof. The next step still needs its parent's number.
  Step commit();
};

// What a stretch of work made of a branch.
struct Advance {
  Branch branch;
  std::optional<Step> elimination;  // it comes before the branch's own step
  Walk route;                       // if a walk visited every place once, for less than the ceiling
  Work work = 0;

  void fields(auto&& field) {
    field("branch", branch);
    field("elimination", elimination);
    field("route", route);
    field("work", work);
  }
};

// What a branch is worked towards.
struct Goal {
  double ceiling = 0;  // the cost of the best routes known
  double cutoff = 0;   // a bound that is as good as the ceiling
  Work work = 0;

  void fields(auto&& field) {
    field("ceiling", ceiling);
    field("cutoff", cutoff);
    field("work", work);
  }
};

// Works on a branch until the goal's work is spent or the epoch ends. An epoch starts by fixing arcs and
// growing the ng-sets, and goes on with steps of the volume algorithm. The lane only changes the size of
// those steps.
Advance advance(const Network& network, Branch branch, const Goal& goal, int lane, const Cancel& cancel);

}  // namespace minlat::bounds::ng_route
