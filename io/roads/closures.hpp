#pragma once

#include <map>

#include "engine/roads/network.hpp"
#include "io/roads/osm_extract.hpp"
#include "io/text/source.hpp"

// These functions read the file of --closed-roads. Its header may be left out.
namespace minlat {

// The ids of ways in OpenStreetMap, each with its line.
std::map<osm::Id, std::size_t> read_closed_ways(Source& closures);

// Closes every segment between each pair of vertices, in both directions. Returns the number of pairs.
std::size_t close_edges(Source& closures, const IdIndex& vertices, const std::string& network_file,
                        roads::Network& network);

}  // namespace minlat
