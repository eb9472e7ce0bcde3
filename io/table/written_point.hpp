#pragma once

#include <optional>
#include <string_view>

namespace minlat {

// Two coordinates in one cell.
struct WrittenPoint {
  double first = 0, second = 0;
  bool is_wkt = false;
  bool is_projected = false;  // by an SRID other than that of degrees
};

// "POINT (10.6 60.2)", "SRID=4326;POINT Z(10.6 60.2 5)", "(60.2, 10.6)" or "[10.6, 60.2]".
std::optional<WrittenPoint> parse_point(std::string_view cell);

}  // namespace minlat
