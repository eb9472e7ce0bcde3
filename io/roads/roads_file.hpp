#pragma once

#include <variant>

#include "io/roads/closures/closures.hpp"
#include "io/table/reading.hpp"
#include "io/text/source.hpp"

namespace minlat {

// The file of --roads is a map from OpenStreetMap, or the text of a network.
using RoadsFile = std::variant<osm::MapFile, Source>;

RoadsFile open_roads(const std::string& path, const ReadingOptions& options);
// The same for a file that has been read.
RoadsFile roads_from(const std::string& name, std::string bytes, const ReadingOptions& options);

// Reads a map and applies the `closures`, which come from `source` if there are any.
RoadMap read_map(const osm::MapFile& file, const Closures& closures, Source* source, const Cancel& cancel);

}  // namespace minlat
