#pragma once

#include <vector>

#include "engine/ptas/reduction/count_grid.hpp"
#include "engine/routing/model/summary.hpp"

// Sliced routes are a solution cut into a few hundred blocks, of which the heuristic oracle makes its tours.
namespace minlat {

// A block is the stops of one route within one slice of time. A heuristic tour takes or leaves them together.
struct SliceBlock : Summary {
  int repairman = 0;
  int slice = 0;      // the blocks of one slice are served at about the same time
  Node position = 0;  // of its first stop, among the charged stops of its route
  Node stops = 0;
  Node first = origin, last = origin;

  void fields(auto&& field) {
    field("repairman", repairman);
    field("slice", slice);
    field("position", position);
    field("stops", stops);
    field("first", first);
    field("last", last);
    Summary::fields(field);
  }
};

// The blocks are in the order of their slices. They are all that a window needs to know, so a task need not
// carry the routes.
struct SlicedRoutes {
  int repairmen = 0;
  Node stops = 0;
  double length = 0;  // of the longest route, with its return
  std::vector<SliceBlock> blocks;

  void fields(auto&& field) {
    field("repairmen", repairmen);
    field("stops", stops);
    field("length", length);
    field("blocks", blocks);
  }
};

// The routes without the stops that are free, and without those that are then empty.
Routes charged_routes(const Instance& instance, const Routes& routes);
// Both take charged routes.
SlicedRoutes slice_routes(const Instance& instance, const Routes& routes);
// A few dozen counts along the sliced routes, closer together where few stops remain. The routes of a closed
// instance have one more level to reach: being back.
CountGrid coarse_grid(const Instance& instance, const SlicedRoutes& sliced);

// A selection is some of the blocks, by their numbers, in order.
using Selection = std::vector<int>;

// Picks the blocks that are worth their detour. It is a prize-collecting tour that keeps the order of each
// route, found by dynamic programming.
class Shortcuts {
 public:
  Shortcuts(const Instance& instance, const SlicedRoutes& sliced);

  // The tours that maximise weight * `prize` minus time, among those that keep the order of the
  // routes. Waiting for release dates is left out of the time.
  Selection best_for(double prize) const;
  // Counted arcs of one such call.
  std::size_t arcs() const { return jumps_.size(); }

 private:
  const SlicedRoutes& sliced_;
  std::vector<Selection> routes_;   // the blocks of each repairman
  std::vector<double> out_, back_;  // by block: from the origin, and to it
  std::vector<double> jumps_;       // by block: from each of the blocks just before it on its route
};

}  // namespace minlat
