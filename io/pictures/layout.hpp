#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "io/routing/write/itinerary.hpp"

namespace minlat {

// A place on the canvas. Whole numbers keep a picture of a million stops small.
struct Spot {
  std::int32_t x = 0, y = 0;
  bool operator==(const Spot&) const = default;
};

// Where everything is drawn. The canvas has `fineness` units to a pixel, to leave room for zooming.
struct Layout {
  static constexpr int fineness = 20;
  static constexpr int width = 960 * fineness;

  int height = 0;
  std::vector<Spot> nodes;
  std::vector<Spot> vertices;            // of a tree
  std::string caption;                   // how to read the positions
  std::function<Spot(Degrees)> project;  // for places on the globe
  double units_per_length = 0;           // on the globe for a kilometre; 0 if the picture is not to scale

  std::vector<Spot> spots_of(std::span<const Degrees> line) const;
};

// `right_margin` is room for labels, in pixels. The canvas takes in the whole itinerary.
Layout lay_out(const Problem& problem, const Itinerary& itinerary, int right_margin);

}  // namespace minlat
