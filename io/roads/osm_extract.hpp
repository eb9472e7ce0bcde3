#pragma once

#include <set>
#include <string>
#include <vector>

#include "engine/core/cancel.hpp"
#include "io/roads/car_profile.hpp"
#include "io/text/id_index.hpp"

namespace minlat::osm {

using Id = std::int64_t;

// An extract is what a file of OpenStreetMap says about driving.
struct Extract {
  struct Way {
    Id id = 0;
    std::size_t first = 0, end = 0;  // in `way_nodes`
    Passage passage;
    std::int32_t name = 0;
  };
  struct Point {
    std::int32_t x = 0, y = 0;
    bool is_known = false;  // a file that was cut to an area may lack nodes of its ways
    bool is_barrier = false;
  };
  struct Restriction {
    TurnRule rule = TurnRule::none;
    std::vector<Id> from{}, via_ways{}, via_nodes{}, to{};
  };

  std::vector<Way> ways;
  std::vector<Id> way_nodes;
  std::vector<Id> node_ids;   // those of the ways, sorted
  std::vector<Point> points;  // side by side with them
  std::vector<Restriction> restrictions;
  IdIndex names;
  std::set<Id> found;  // the ways that were looked for, whether cars may use them or not
};

// A map file is read from its path, or from its bytes if they are given.
struct MapFile {
  std::string name, path, bytes;
  bool is_pbf = false;
};

// Throws InputError if the file is damaged, and UsageError in a build without libosmium.
Extract read_extract(const MapFile& file, const std::set<Id>& wanted_ways, const Cancel& cancel);

// The network of an extract. The `closed` ways are in it, but impassable.
RoadMap build_map(const Extract& extract, const std::set<Id>& closed);

}  // namespace minlat::osm
