#pragma once

#include <span>
#include <string_view>

#include "engine/roads/router.hpp"
#include "io/text/ids.hpp"

namespace minlat {

inline constexpr std::string_view map_credit = "\u00a9 OpenStreetMap contributors";

// A position on the globe, in degrees.
struct Degrees {
  double longitude = 0, latitude = 0;
  bool operator==(const Degrees&) const = default;
};

double kilometres_between(Degrees from, Degrees to);

// Checkpoints store these values: append only.
enum class RoadRank : std::uint8_t { major, minor, track, ferry };

// A road map is a network whose segments have shapes and names, and take minutes to drive. A problem keeps
// it, so that its routes can be drawn without the file.
struct RoadMap {
  // OpenStreetMap counts degrees in whole numbers of this.
  static constexpr double units_per_degree = 1e7;

  roads::Network network;
  std::vector<std::int32_t> x, y;        // the points of all segments in a row
  std::vector<std::int64_t> shape_ends;  // by segment, where its points end
  std::vector<RoadRank> ranks;           // by segment
  std::vector<std::int32_t> name_numbers;
  Ids names;
  std::vector<roads::Anchor> anchors;      // by node of the problem
  std::vector<std::int32_t> own_segments;  // by node, the one that it lies beside

  std::int32_t segments() const { return static_cast<std::int32_t>(ranks.size()); }
  std::string_view name_of(std::int32_t segment) const { return names[name_numbers[segment]]; }
  // The name of the road at a node, which may be empty.
  std::string_view road_at(Node node) const { return name_of(own_segments[node]); }
  bool is_closed(std::int32_t segment) const {
    return !network.is_open(roads::lane_of(segment, false)) &&
           !network.is_open(roads::lane_of(segment, true));
  }

  // Where the crews stop for a node.
  Degrees position_of(Node node) const;
  std::vector<Degrees> shape_of(std::int32_t segment) const;
  // In the order of driving.
  std::vector<Degrees> shape_of(const roads::Stretch& stretch) const;

  void fields(auto&& field) {
    field("network", network);
    field("x", x);
    field("y", y);
    field("shape_ends", shape_ends);
    field("ranks", ranks);
    field("name_numbers", name_numbers);
    field("names", names);
    field("anchors", anchors);
    field("own_segments", own_segments);
  }
};

// The kilometres from the start of a line to each of its points.
std::vector<double> kilometres_along(std::span<const Degrees> line);

}  // namespace minlat
