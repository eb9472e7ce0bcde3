#include "jobs/unit_catalogue.hpp"

#include "cluster/mpi/kind_of.hpp"
#include "partition/ptas/scheme_units.hpp"
#include "partition/routing/bound_units.hpp"
#include "partition/routing/construction.hpp"
#include "partition/routing/search_units.hpp"
#include "partition/routing/segment_bound.hpp"
#include "partition/routing/time_indexed_bound.hpp"
#include "partition/routing/tree_bound.hpp"
#include "partition/scheduling/job_run.hpp"
#include "partition/scheduling/units.hpp"
#include "partition/search_ratio/ratio_run.hpp"

namespace minlat {

const Catalogue& unit_catalogue() {
  static const Catalogue catalogue = {
      kind_of<DirectBoundUnit>(),
      kind_of<WindowUnit>(),
      kind_of<IslandUnit>(),
      kind_of<RangeUnit>(),
      kind_of<TourUnit>(),
      kind_of<FleetAnnealUnit>(),
      kind_of<FleetChildUnit>(),
      kind_of<CrewCellUnit>(),
      kind_of<CrewBreedingUnit>(),
      kind_of<ReplyUnit>(),
      kind_of<ReplyBoundUnit>(),
      kind_of<PathUnit>(),
      kind_of<LevelUnit<IslandUnit>>(),
      kind_of<LevelUnit<PathUnit>>(),
      kind_of<ConstructionUnit>(),
      kind_of<NgRouteUnit>(),
      kind_of<TreeLpUnit>(),
      kind_of<RegionUnit>(),
      kind_of<TimeIndexedUnit>(),
      kind_of<scheduling::DecompositionUnit>(),
      kind_of<scheduling::QuickBoundUnit>(),
      kind_of<scheduling::PieceUnit>(),
      kind_of<scheduling::WholeUnit>(),
      kind_of<scheduling::StretchUnit>(),
      kind_of<scheduling::GuessUnit>(),
  };
  return catalogue;
}

}  // namespace minlat
