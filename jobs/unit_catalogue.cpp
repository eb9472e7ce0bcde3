#include "jobs/unit_catalogue.hpp"

#include "cluster/mpi/kind_of.hpp"
#include "engine/roads/row_task.hpp"
#include "partition/ptas/scheme_units.hpp"
#include "partition/routing/construction.hpp"
#include "partition/routing/routing_run.hpp"
#include "partition/scheduling/job_run.hpp"
#include "partition/search_ratio/ratio_run.hpp"

namespace minlat {

const Catalogue& unit_catalogue() {
  static const Catalogue catalogue = {
      kind_of<Notice<roads::SearchGraph>>(),
      kind_of<roads::RowTask>(),
      kind_of<ConstructionUnit>(),
      kind_of<NeighbourTask>(),
      kind_of<search::MatchingTask>(),
      kind_of<Notice<search::Matchings>>(),
      kind_of<search::IslandTask>(),
      kind_of<search::PathTask>(),
      kind_of<crews::CellTask>(),
      kind_of<crews::BreedingTask>(),
      kind_of<crews::FittingTask>(),
      kind_of<WindowUnit>(),
      kind_of<RangeTask>(),
      kind_of<TourTask>(),
      kind_of<LevelUnit<search::IslandTask>>(),
      kind_of<LevelUnit<search::PathTask>>(),
      kind_of<LevelUnit<crews::CellTask>>(),
      kind_of<DirectBoundUnit>(),
      kind_of<RelaxedUnit<bounds::ng_route::Task>>(),
      kind_of<RelaxedUnit<bounds::tree_lp::GridTask>>(),
      kind_of<RelaxedUnit<bounds::segments::StartTask>>(),
      kind_of<RelaxedUnit<bounds::segments::DealTask>>(),
      kind_of<RelaxedUnit<bounds::segments::RegionTask>>(),
      kind_of<TimeIndexedUnit>(),
      kind_of<ReplyUnit>(),
      kind_of<ReplyBoundUnit>(),
      kind_of<scheduling::DecompositionTask>(),
      kind_of<scheduling::QuickBoundTask>(),
      kind_of<scheduling::PieceTask>(),
      kind_of<scheduling::WholeTask>(),
      kind_of<scheduling::StretchTask>(),
      kind_of<scheduling::GuessTask>(),
  };
  return catalogue;
}

}  // namespace minlat
