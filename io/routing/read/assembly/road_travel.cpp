#include "io/routing/read/assembly/road_travel.hpp"

#include <fmt/format.h>

#include "io/roads/closures/closures.hpp"
#include "io/roads/snapping.hpp"
#include "io/roads/walking.hpp"
#include "io/text/encoding.hpp"
#include "io/text/strings.hpp"

namespace minlat {

void RoadTravel::prepare(Sites& sites, const Source& source) {
  auto* const network = std::get_if<roads::Network>(&sites.geometry);
  if (!has_map() && network == nullptr && !options_.closed_roads_file.empty())
    throw UsageError("--closed-roads needs --roads");
  if (options_.walk && !has_map()) throw UsageError("--walk needs a map from OpenStreetMap in --roads");
  if (network != nullptr && !has_map())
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

std::optional<MatrixMetric> RoadTravel::matrix(const Sites& sites, const Selection& selection,
                                               Problem& problem, Source& source) {
  if (std::cmp_greater(selection.nodes(), limits::matrix_nodes))
    source.fail(fmt::format("{} places are past the limit of {} on roads; list those to visit in --stops",
                            selection.nodes(), limits::matrix_nodes));
  const roads::Workers workers = options_.supervision.workers();
  const auto* const file = side_.roads ? std::get_if<osm::MapFile>(&*side_.roads) : nullptr;
  Source* const closures = side_.closures ? &*side_.closures : nullptr;
  const auto is_in_doubt = [&] {
    return !source.remarks.doubts.empty() || (closures != nullptr && !closures->remarks.doubts.empty());
  };
  if (file == nullptr) {
    if (is_in_doubt()) return std::nullopt;
    problem.report.roads = description_;
    const std::vector<roads::Anchor> anchors = selection.anchors();
    return roads::Router(std::get<roads::Network>(sites.geometry), anchors).matrix(workers);
  }
  const Closures closed = closures == nullptr ? Closures() : read_closures(*closures);
  describe(file->name, closed.size());
  problem.report.roads = description_;
  RoadMap& map = problem.map.emplace(read_map(*file, closed, closures, options_.supervision.stop_request()));
  Walking& walking = map.walking.emplace();
  walking.limit = options_.walk.value_or(walking.limit);
  walking.pace *= options_.speed.amount;  // which divides every entry, but is meant for driving
  const Node stops = selection.nodes() - 1 - selection.more_bases();
  snap_to_roads(problem, stops, walking.limit, map, source);
  if (is_in_doubt()) return std::nullopt;
  MatrixMetric times = roads::Router(map.network, map.anchors).matrix(workers);
  add_walking(problem, stops, walking, times, source);
  return times;
}

void RoadTravel::describe(const std::string& file, std::size_t closed) {
  const std::string name = without_folders(file);
  description_ =
      (is_utf8(name) ? printable(name) : "as given") + (closed > 0 ? fmt::format(", {} closed", closed) : "");
}

}  // namespace minlat
