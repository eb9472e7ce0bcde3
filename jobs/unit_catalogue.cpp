#include "jobs/unit_catalogue.hpp"

#include "cluster/kind_of.hpp"
#include "partition/bound_units.hpp"
#include "partition/exhaustive/range_unit.hpp"
#include "partition/fleet_units.hpp"
#include "partition/island_unit.hpp"
#include "partition/outline_unit.hpp"
#include "partition/scheduling/bound_units.hpp"
#include "partition/scheduling/job_run.hpp"
#include "partition/scheme_pass.hpp"
#include "partition/search_ratio_units.hpp"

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
      kind_of<ReplyUnit>(),
      kind_of<ReplyBoundUnit>(),
      kind_of<OutlineUnit>(),
      kind_of<WalkBoundUnit>(),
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
