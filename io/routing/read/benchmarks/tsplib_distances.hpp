#pragma once

#include <string_view>

#include "io/routing/read/benchmarks/tsplib_scanner.hpp"
#include "io/routing/read/sites.hpp"

namespace minlat {

// Fails unless `type` is a value of EDGE_WEIGHT_TYPE that has a definition.
void check_distance_type(std::string_view type, const TsplibScanner& scanner);

// Gives `sites` the distances of that type between `coordinates`.
void measure_coordinates(std::string_view type, PointMetric coordinates, Sites& sites, Source& source);

// Reads an EDGE_WEIGHT_SECTION, in any `layout` that EDGE_WEIGHT_FORMAT can name.
MatrixMetric read_edge_weights(TsplibScanner& scanner, std::string_view layout, std::size_t size);

}  // namespace minlat
