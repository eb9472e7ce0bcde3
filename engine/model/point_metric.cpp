#include "engine/model/point_metric.hpp"

namespace minlat {

// The C library picks its asin by processor, so this halves the angle until a short series is exact.
double angle_of_chord(double chord) {
  double sine = std::min(chord / 2, 1.0);
  double factor = 2;
  while (sine > series_limit) {
    sine /= std::sqrt(2 + 2 * std::sqrt((1 - sine) * (1 + sine)));
    factor *= 2;
  }
  double series = 0;
  for (const double coefficient : arcsine_series) series = series * (sine * sine) + coefficient;
  return factor * sine * series;
}

void PointMetric::add_on_globe(double latitude, double longitude) {
  x.push_back(std::cos(latitude) * std::cos(longitude));
  y.push_back(std::cos(latitude) * std::sin(longitude));
  z.push_back(std::sin(latitude));
}

}  // namespace minlat
