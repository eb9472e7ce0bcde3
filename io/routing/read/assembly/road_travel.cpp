#include "io/routing/read/assembly/road_travel.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "io/roads/closures.hpp"
#include "io/roads/snapping.hpp"
#include "io/text/encoding.hpp"
#include "io/text/strings.hpp"

namespace minlat {

void RoadTravel::prepare(Sites& sites, const Source& source) {
  if (!serves(sites) && !options_.closed_roads_file.empty()) throw UsageError("--closed-roads needs --roads");
  if (auto* const network = std::get_if<roads::Network>(&sites.geometry); network != nullptr && !has_map())
    describe(sites.file, side_.closures ? close_edges(*side_.closures, sites.ids, sites.file, *network) : 0);
  if (!has_map()) return;
  if (!sites.places.on_globe)
    source.fail(
        "on a map, the places need latitudes and longitudes; --column lat=NAME and --column lon=NAME "
        "name their columns");
  if (options_.speed.length)
    throw UsageError("--speed: a map has its own speeds; to drive at four fifths of them, give --speed 0.8");
  sites.geometry = great_circles(sites.places);
  sites.unit = minute_unit;
  sites.takes_rounding = false;
}

MatrixMetric RoadTravel::matrix(const Sites& sites, const Selection& selection, Problem& problem,
                                Source& source) {
  if (std::cmp_greater(selection.nodes(), limits::matrix_nodes))
    source.fail(fmt::format("{} places are past the limit of {} on roads; list those to visit in --stops",
                            selection.nodes(), limits::matrix_nodes));
  const roads::Workers workers = options_.supervision.workers();
  const auto* const file = side_.roads ? std::get_if<osm::MapFile>(&*side_.roads) : nullptr;
  if (file == nullptr) {
    const std::vector<roads::Anchor> anchors = selection.anchors();
    return roads::Router(std::get<roads::Network>(sites.geometry), anchors).matrix(workers);
  }
  Source* const closures = side_.closures ? &*side_.closures : nullptr;
  const auto closed = closures == nullptr ? std::map<osm::Id, std::size_t>() : read_closed_ways(*closures);
  describe(file->name, closed.size());
  RoadMap& map = problem.map.emplace(read_map(*file, closed, closures, options_.supervision.stop_request()));
  snap_to_roads(problem, map, source);
  return roads::Router(map.network, map.anchors).matrix(workers);
}

void RoadTravel::describe(const std::string& file, std::size_t closed) {
  const std::string name = std::filesystem::path(file).filename().string();
  description_ =
      (is_utf8(name) ? printable(name) : "as given") + (closed > 0 ? fmt::format(", {} closed", closed) : "");
}

}  // namespace minlat
