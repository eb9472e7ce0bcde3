#pragma once

#include <numbers>
#include <span>
#include <string_view>

#include "engine/roads/router.hpp"
#include "engine/routing/metrics/point_metric.hpp"
#include "io/text/ids.hpp"

namespace minlat {

inline constexpr std::string_view map_credit = "\u00a9 OpenStreetMap contributors";

// A position on the globe, in degrees.
struct Degrees {
  double longitude = 0, latitude = 0;
  bool operator==(const Degrees&) const = default;
};

// Of latitude.
inline constexpr double kilometres_per_degree = PointMetric::earth_radius_km * std::numbers::pi / 180;

double kilometres_between(Degrees from, Degrees to);

// Checkpoints store these values: append only.
enum class RoadRank : std::uint8_t { major, minor, track, ferry };

// What lies between a road and a place beside it. No crew stops where there is `none`, as on a ferry.
enum class Roadside : std::uint8_t { open, motorway, tunnel, none };

// How the crews get from their roads to the places.
struct Walking {
  static constexpr double free_kilometres = 0.1;
  static constexpr double speed = 4;  // in km/h
  static constexpr double usual_limit = 2;

  double limit = usual_limit;  // the most kilometres between a stop and its road
  double pace = 60 / speed;    // what a kilometre adds to an entry of the matrix

  // A place that lies exactly at the limit stays within it, however its degrees were rounded.
  bool allows(double kilometres) const { return kilometres < limit + 0.0005; }
};

// A road map is a network whose segments have shapes and names, and take minutes to drive. A problem keeps
// it, so that its routes can be drawn without the file.
struct RoadMap {
  // OpenStreetMap counts degrees in whole numbers of this.
  static constexpr double units_per_degree = 1e7;

  roads::Network network;
  std::vector<std::int32_t> x, y;        // the points of all segments in a row
  std::vector<std::int64_t> shape_ends;  // by segment, where its points end
  std::vector<RoadRank> ranks;           // by segment
  std::vector<Roadside> roadsides;       // by segment; not stored, since only the anchors depend on it
  std::vector<std::int32_t> name_numbers;
  Ids names;
  std::vector<roads::Anchor> anchors;      // by node of the problem
  std::vector<std::int32_t> own_segments;  // by node, the one that it lies beside, or none
  std::optional<Walking> walking;          // unless the way from the road is not counted

  std::int32_t segments() const { return static_cast<std::int32_t>(ranks.size()); }
  std::string_view name_of(std::int32_t segment) const { return names[name_numbers[segment]]; }
  bool has_road(Node node) const { return own_segments[node] != roads::Anchor::none; }
  // The name of the road at a node, which may be empty.
  std::string_view road_at(Node node) const { return has_road(node) ? name_of(own_segments[node]) : ""; }
  bool is_closed(std::int32_t segment) const {
    return !network.is_open(roads::lane_of(segment, false)) &&
           !network.is_open(roads::lane_of(segment, true));
  }

  // Where the crews stop for a node that has a road.
  Degrees position_of(Node node) const;
  std::vector<Degrees> shape_of(std::int32_t segment) const;
  double kilometres_of(std::int32_t segment) const;
  // In the order of driving.
  std::vector<Degrees> shape_of(const roads::Stretch& stretch) const;
};

// The kilometres from the start of a line to each of its points.
std::vector<double> kilometres_along(std::span<const Degrees> line);

}  // namespace minlat
