#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/routing/model/instance.hpp"
#include "io/roads/road_map.hpp"
#include "io/table/input_report.hpp"
#include "io/text/ids.hpp"

namespace minlat {

// Where the nodes are drawn, if the metric does not say: degrees, or TSPLIB's display data.
struct Places {
  std::vector<double> x, y;  // by node, or empty
  bool on_globe = false;     // x is the longitude and y the latitude

  Degrees degrees(Node node) const { return {std::remainder(x[node], 360), y[node]}; }
};

// An instance and all that is needed to present its routes without the files it came from.
struct Problem {
  Instance instance;
  std::string name;
  Ids ids;  // by node
  Places places;
  std::optional<double> unreachable;  // the matrix entry that stands for "no way", if there is one
  std::vector<std::string> files;     // the fingerprints of the inputs: no output may replace them
  std::vector<std::string> warnings;  // sentences about the input, to be shown before solving
  Ids crew_ids;                       // by position of the routes; empty if the crews are alike and have none
  std::vector<std::string> needs;     // by Skill, in words: 'the skill "climbing"'
  InputReport report;
  std::optional<RoadMap> map;  // if the travel times come from one
};

// Where the input puts each node. Empty for a tree, and for a matrix that came without places.
struct Coordinates {
  std::span<const double> x, y;
  bool on_globe = false;

  explicit Coordinates(const Problem& problem)
      : x(problem.places.x), y(problem.places.y), on_globe(problem.places.on_globe) {
    const auto* const points = std::get_if<PointMetric>(&problem.instance.metric);
    if (points == nullptr || !x.empty()) return;
    x = points->x;
    y = points->y;
  }

  bool empty() const { return x.empty(); }
};

}  // namespace minlat
