#include "engine/routing/metrics/point_metric.hpp"

#include <fmt/format.h>

#include "engine/core/errors.hpp"
#include "engine/core/validation.hpp"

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

void PointMetric::validate() const {
  if (norm > Norm::tsplib_geo || rounding > Rounding::up)
    throw InputError("the points have an unknown norm or rounding");
  const bool on_globe = norm == Norm::great_circle || norm == Norm::tsplib_geo;
  require_size("y", y.size(), x.size());
  if (on_globe || !z.empty()) require_size("z", z.size(), x.size());
  require_finite("x", x);
  require_finite("y", y);
  require_finite("z", z);
  constexpr double tolerance = 1e-9;
  for (Node node = 0; on_globe && node < size(); ++node) {
    if (std::abs(x[node] * x[node] + y[node] * y[node] + z[node] * z[node] - 1) <= tolerance) continue;
    throw InputError(fmt::format("point {} is on the globe and must be a unit vector", node));
  }
}

}  // namespace minlat
