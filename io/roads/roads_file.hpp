#pragma once

#include <variant>

#include "io/roads/osm_extract.hpp"
#include "io/table/reading.hpp"
#include "io/text/source.hpp"

namespace minlat {

// The file of --roads is a map from OpenStreetMap, or the text of a network.
using RoadsFile = std::variant<osm::MapFile, Source>;

RoadsFile open_roads(const std::string& path, const ReadingOptions& options);
// The same for a file that has been read.
RoadsFile roads_from(const std::string& name, std::string bytes, const ReadingOptions& options);

// Reads a map and closes the `ways` that the file `closures` lists.
RoadMap read_map(const osm::MapFile& file, const std::map<osm::Id, std::size_t>& ways, const Source* closures,
                 const Cancel& cancel);

}  // namespace minlat
