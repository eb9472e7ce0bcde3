#include "io/routing/read/benchmarks/tsplib_distances.hpp"

#include <fmt/format.h>

#include <array>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

struct DistanceType {
  std::string_view name;
  Norm norm;
  Rounding rounding;
};

// The specification's types, and the FLOOR and EXACT ones that other solvers' files use.
constexpr std::array<DistanceType, 12> distance_types = {{
    {"EUC_2D", Norm::euclidean, Rounding::nearest},
    {"EUC_3D", Norm::euclidean, Rounding::nearest},
    {"MAN_2D", Norm::manhattan, Rounding::nearest},
    {"MAN_3D", Norm::manhattan, Rounding::nearest},
    {"MAX_2D", Norm::maximum, Rounding::nearest},
    {"MAX_3D", Norm::maximum, Rounding::nearest},
    {"CEIL_2D", Norm::euclidean, Rounding::up},
    {"CEIL_3D", Norm::euclidean, Rounding::up},
    {"FLOOR_2D", Norm::euclidean, Rounding::down},
    {"EXACT_2D", Norm::euclidean, Rounding::exact},
    {"ATT", Norm::pseudo_euclidean, Rounding::up},
    {"GEO", Norm::tsplib_geo, Rounding::down},
}};

// Which cells of each row a layout lists. A triangle by columns is the other triangle by rows.
struct WeightFormat {
  std::string_view by_rows, by_columns;
  bool lower, diagonal, upper;
};

constexpr std::array<WeightFormat, 5> layouts = {{
    {"FULL_MATRIX", "FULL_MATRIX", true, true, true},
    {"UPPER_ROW", "LOWER_COL", false, false, true},
    {"LOWER_ROW", "UPPER_COL", true, false, false},
    {"UPPER_DIAG_ROW", "LOWER_DIAG_COL", false, true, true},
    {"LOWER_DIAG_ROW", "UPPER_DIAG_COL", true, true, false},
}};

const DistanceType* find_type(std::string_view name) {
  const auto* found = std::ranges::find(distance_types, name, &DistanceType::name);
  return found == distance_types.end() ? nullptr : found;
}

// DDD.MM, with the minutes after the point.
double geo_degrees(double value) { return std::trunc(value) + 5 * (value - std::trunc(value)) / 3; }

// Two in five decimal fractions are no number of minutes, and most have more than two digits. TSPLIB's own
// files have a few such slips.
bool has_decimal_degrees(const PointMetric& coordinates) {
  const auto is_no_minutes = [](double value) {
    const double minutes = 100 * std::abs(value - std::trunc(value));
    return minutes > 60.5 || std::abs(minutes - std::round(minutes)) > 1e-3;
  };
  return 10 * (std::ranges::count_if(coordinates.x, is_no_minutes) +
               std::ranges::count_if(coordinates.y, is_no_minutes)) >
         2 * coordinates.size();
}

PointMetric on_tsplib_globe(const PointMetric& coordinates, Places& places) {
  constexpr double tsplib_pi = 3.141592;
  PointMetric points;
  places = {{}, {}, true};
  for (Node node = 0; node < coordinates.size(); ++node) {
    places.y.push_back(geo_degrees(coordinates.x[node]));
    places.x.push_back(geo_degrees(coordinates.y[node]));
    points.add_on_globe(tsplib_pi * places.y.back() / 180, tsplib_pi * places.x.back() / 180);
  }
  return points;
}

// The time that the slowest of a diffractometer's three motors takes, in hundredths. The first motor rotates.
MatrixMetric xray_distances(const PointMetric& angles, const std::array<double, 3>& speeds) {
  MatrixMetric matrix{angles.size(), {}};
  matrix.entries.reserve(angles.x.size() * angles.x.size());
  for (Node a = 0; a < angles.size(); ++a) {
    for (Node b = 0; b < angles.size(); ++b) {
      const double turn = std::abs(angles.x[a] - angles.x[b]);
      const double time = std::max({std::min(turn, std::abs(turn - 360)) / speeds[0],
                                    std::abs(angles.y[a] - angles.y[b]) / speeds[1],
                                    std::abs(angles.z[a] - angles.z[b]) / speeds[2]});
      matrix.entries.push_back(std::floor(100 * time + 0.5));
    }
  }
  return matrix;
}

}  // namespace

void check_distance_type(std::string_view type, const TsplibScanner& scanner) {
  if (find_type(type) != nullptr || is_one_of(type, {"EXPLICIT", "XRAY1", "XRAY2"})) return;
  scanner.fail(
      fmt::format("EDGE_WEIGHT_TYPE {} has no definition in TSPLIB; give the distances as an "
                  "EXPLICIT matrix",
                  in_quotes(type)));
}

void measure_coordinates(std::string_view type, PointMetric coordinates, Sites& sites, Source& source) {
  const bool in_space = type.ends_with("3D") || type.starts_with("XRAY");
  if (in_space == coordinates.z.empty()) {
    source.fail(
        fmt::format("EDGE_WEIGHT_TYPE {} needs {} coordinates for each node", type, in_space ? 3 : 2));
  }
  const DistanceType* const known = find_type(type);
  if (known == nullptr) {
    check_matrix_size(coordinates.x.size(), source, 1);
    sites.geometry = xray_distances(
        coordinates, type == "XRAY1" ? std::array{1.0, 1.0, 1.0} : std::array{1.25, 1.5, 1.15});
    sites.places = {std::move(coordinates.x), std::move(coordinates.y), false};
    return;
  }
  if (known->norm == Norm::tsplib_geo) {
    if (has_decimal_degrees(coordinates))
      source.doubt(
          "GEO coordinates are degrees and minutes, DDD.MM, but many here have more digits or more than 60 "
          "minutes; write them so, or for decimal degrees use a CSV file with lat,lon");
    coordinates = on_tsplib_globe(coordinates, sites.places);
    sites.unit = kilometre_unit;
  }
  coordinates.norm = known->norm;
  coordinates.rounding = known->rounding;
  sites.takes_rounding = !is_one_of(type, {"ATT", "GEO"});
  sites.geometry = std::move(coordinates);
}

MatrixMetric read_edge_weights(TsplibScanner& scanner, std::string_view layout, std::size_t size) {
  const auto* const cells = std::ranges::find_if(layouts, [&](const WeightFormat& known) {
    return known.by_rows == layout || known.by_columns == layout;
  });
  if (cells == layouts.end()) {
    scanner.fail(fmt::format("EDGE_WEIGHT_FORMAT must name a matrix layout, and is {}", in_quotes(layout)));
  }
  const bool full = cells->lower && cells->upper;
  const std::size_t expected = size * (size - 1) / (full ? 1 : 2) + (cells->diagonal ? size : 0);
  const auto fail_count = [&](std::size_t found) {
    for (; scanner.has_data(); ++found) scanner.word();
    scanner.fail(fmt::format("DIMENSION {} and {} call for {} distances, but {} were found", size, layout,
                             expected, found));
  };
  if (2 * expected > scanner.bytes_left() + 1) fail_count(0);

  MatrixMetric matrix{static_cast<Node>(size), std::vector<double>(size * size)};
  std::size_t found = 0;
  const std::size_t gap = cells->diagonal ? 0 : 1;
  for (std::size_t from = 0; from < size; ++from) {
    const std::size_t end = cells->upper ? size : from + 1 - gap;
    for (std::size_t to = cells->lower ? 0 : from + gap; to < end; ++to, ++found) {
      if (!scanner.has_data()) fail_count(found);
      const double distance = scanner.number(scanner.word());
      if (from == to) continue;  // files fill the diagonal with anything
      if (distance < 0)
        scanner.fail(
            fmt::format("the distance {} from node {} to {} is negative", distance, from + 1, to + 1));
      matrix.entries[from * size + to] = distance;
      if (!full) matrix.entries[to * size + from] = distance;
    }
  }
  if (scanner.has_data()) fail_count(found);
  return matrix;
}

}  // namespace minlat
