#include "engine/model/point_metric.hpp"

namespace minlat {

// The C library picks its asin by processor, so this halves the angle until a short series is exact.
double angle_of_chord(double chord) {
  constexpr double series_limit = 0.05;
  double sine = std::min(chord / 2, 1.0);
  double factor = 2;
  while (sine > series_limit) {
    sine /= std::sqrt(2 + 2 * std::sqrt((1 - sine) * (1 + sine)));
    factor *= 2;
  }
  const double s = sine * sine;
  const double tail = 15.0 / 336 + s * (105.0 / 3456 + s * (945.0 / 42240));
  return factor * sine * (1 + s * (1.0 / 6 + s * (3.0 / 40 + s * tail)));
}

void PointMetric::add_on_globe(double latitude, double longitude) {
  x.push_back(std::cos(latitude) * std::cos(longitude));
  y.push_back(std::cos(latitude) * std::sin(longitude));
  z.push_back(std::sin(latitude));
}

}  // namespace minlat
