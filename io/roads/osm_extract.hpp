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
    std::size_t first = 0, end = 0;  // in `way_points`
    Passage passage;
    std::int32_t name = 0;
  };
  struct Point {
    std::int32_t x = 0, y = 0;
    bool is_known = false;  // a file that was cut to an area may lack nodes of its ways
    Access access = Access::open;

    Degrees degrees() const { return {x / RoadMap::units_per_degree, y / RoadMap::units_per_degree}; }
  };
  struct Restriction {
    TurnRule rule = TurnRule::none;
    std::vector<Id> from{}, via_ways{}, via_nodes{}, to{};
  };

  std::vector<Way> ways;
  std::vector<std::uint32_t> way_points;  // the numbers of the points of all ways in a row
  std::vector<Id> node_ids;               // those of the ways, sorted
  std::vector<Point> points;              // side by side with them
  std::vector<Restriction> restrictions;
  IdIndex names;
  std::set<Id> found;  // the ways that were looked for, whether cars may use them or not

  const Point& point_at(std::size_t position) const { return points[way_points[position]]; }
  std::optional<std::uint32_t> point_number(Id node) const {
    const auto id = std::ranges::lower_bound(node_ids, node);
    return id == node_ids.end() || *id != node ? std::nullopt
                                               : std::optional<std::uint32_t>(id - node_ids.begin());
  }
};

// A map file is read from its path, or from its bytes if they are given.
struct MapFile {
  std::string name, path, bytes;
  bool is_pbf = false;
};

// Throws InputError if the file is damaged, and UsageError in a build without libosmium.
Extract read_extract(const MapFile& file, const std::set<Id>& wanted_ways, const Cancel& cancel);

// A piece of a way lies between two of its points. A blocked one closes its road from junction to junction.
enum class Piece : std::uint8_t { open, blocked, closed };

// The network of an extract. `pieces` are by the position of their ends in `way_points`. What they close is
// in the network, but impassable.
RoadMap build_map(const Extract& extract, const std::vector<Piece>& pieces);

}  // namespace minlat::osm
