#include "engine/routing/bounds/segments/surplus.hpp"

namespace minlat::bounds::segments {
namespace {

// How much weight a stop puts on each knot.
void add_served(const Grid& grid, const Tables& tables, Place row, double weight,
                std::vector<double>& served) {
  for (int h = 0; h < segment_count; ++h) {
    const double top = row_of(tables.tops, row)[h];
    const double bottom = row_of(tables.bottoms, row)[h];
    const double moved = std::min(1.0, weight / grid.width(h)) * (bottom - top) / 2;
    served[h + 1] += weight * fraction_unit * (top + moved);
    served[h] += weight * fraction_unit * (bottom - moved);
  }
}

void take_off_starts(const Grid& grid, std::span<const float> starts, std::vector<double>& surplus) {
  for (std::size_t start = 0; start < starts.size(); ++start) {
    const ByKnot integrals = grid.hat_integrals(grid.starts[start]);
    for (int knot = 0; knot <= segment_count; ++knot) surplus[knot] -= starts[start] * integrals[knot];
  }
}

}  // namespace

std::vector<double> surplus_of(const Instance& instance, const BallTree& tree, const Grid& grid,
                               const Shard& shard, std::span<const float> starts) {
  std::vector<double> surplus(segment_count + 1);
  for (Place row = 0; const Ball block : shard.blocks) {
    for (Place place = tree.first(block); place < tree.end(block); ++place)
      add_served(grid, shard.tables, row++, grid.capped(instance.weight[tree.order()[place]]), surplus);
  }
  take_off_starts(grid, starts, surplus);
  return surplus;
}

std::vector<double> surplus_of(const Region& region) {
  std::vector<double> surplus(segment_count + 1);
  for (Place place = 0; place < region.places(); ++place) {
    if (region.own[place] != 0) add_served(region.grid, region.tables, place, region.weight(place), surplus);
  }
  if (region.owns_origin()) take_off_starts(region.grid, region.input.totals.starts, surplus);
  return surplus;
}

}  // namespace minlat::bounds::segments
