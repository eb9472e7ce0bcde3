#include "io/routing/read/sites.hpp"

#include <fmt/format.h>

#include <numbers>

#include "io/text/limits.hpp"

namespace minlat {

void add_place_on_globe(Sites& sites, double latitude, double longitude, const Source& source,
                        std::size_t line) {
  if (std::abs(latitude) > 90) {
    const bool swapped = std::abs(latitude) <= 180 && std::abs(longitude) <= 90;
    source.fail(line, fmt::format("latitude {} is not between -90 and 90; {}", latitude,
                                  swapped ? "are the latitude and longitude columns swapped?"
                                          : "coordinates in a plane belong in columns x and y"));
  }
  if (longitude < -180 || longitude > 360) {
    source.fail(line, fmt::format("longitude {} is not between -180 and 360", longitude));
  }
  sites.places.on_globe = true;
  sites.places.x.push_back(longitude);
  sites.places.y.push_back(latitude);
}

PointMetric great_circles(const Places& places) {
  constexpr double radians = std::numbers::pi / 180;
  PointMetric points;
  points.norm = Norm::great_circle;
  for (std::vector<double>* axis : {&points.x, &points.y, &points.z}) axis->reserve(places.x.size());
  for (std::size_t i = 0; i < places.x.size(); ++i)
    points.add_on_globe(places.y[i] * radians, places.x[i] * radians);
  return points;
}

std::size_t most_rows(const Source& source) {
  // Finding each line's end is several times faster than counting byte by byte.
  std::size_t rows = 1;
  for (std::size_t at = 0; (at = source.text.find('\n', at)) != std::string::npos; ++at) ++rows;
  return std::min(limits::nodes, rows);
}

double longest_entry(const MatrixMetric& matrix) {
  double longest = 0;
  for (const double entry : matrix.entries) longest = entry == no_way ? longest : std::max(longest, entry);
  return longest;
}

void check_matrix_size(std::size_t nodes, const Source& source, std::size_t line) {
  if (nodes <= limits::matrix_nodes) return;
  source.fail(line, fmt::format("a matrix of {} places is past the limit of {}; give coordinates instead",
                                nodes, limits::matrix_nodes));
}

}  // namespace minlat
