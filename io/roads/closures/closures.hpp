#pragma once

#include <map>

#include "engine/roads/network.hpp"
#include "io/roads/osm_extract.hpp"
#include "io/text/source.hpp"

// These functions read and apply the file of --closed-roads. A list of ways or edges needs no header.
namespace minlat {

// What is closed on a map, each with its line in the file.
struct Closures {
  struct Point {
    Degrees place;
    std::size_t line = 0;
  };
  using Rings = std::vector<std::vector<Degrees>>;
  struct Area {
    Rings rings;  // its outline and its holes; none is empty
    std::size_t line = 0;
  };

  std::map<osm::Id, std::size_t> ways;
  std::vector<Point> points;
  std::vector<Area> areas;

  std::size_t size() const { return ways.size() + points.size() + areas.size(); }
};

// From a table or from GeoJSON.
Closures read_closures(Source& source);

// The map of an extract with these closures. `source` gets a note of what they close, and the doubts.
RoadMap build_closed_map(const osm::Extract& extract, const Closures& closures, Source& source);

// Closes every segment between each pair of vertices, in both directions. Returns the number of pairs.
std::size_t close_edges(Source& closures, const IdIndex& vertices, const std::string& network_file,
                        roads::Network& network);

}  // namespace minlat
