#include "io/table/point_column.hpp"

#include "io/table/written_point.hpp"

namespace minlat {

// The heading tells the order, or else a number that is no latitude. Failing both, it is that of the
// notation.
PointColumn::PointColumn(const Table& table, Column column, bool prefers_plane) {
  const Heading& heading = table.heading(column);
  const std::string name = heading.key + column_key(heading.unit);
  const std::size_t latitude = name.find("lat");
  const std::size_t longitude = std::min(name.find("lon"), name.find("lng"));
  if (latitude != std::string::npos && longitude != std::string::npos) {
    is_latitude_first_ = latitude < longitude;
    return;
  }
  WrittenPoint widest;
  bool is_list = false;
  for (CsvRows row = table.rows(); row.next();) {
    const WrittenPoint point = parse_point(row[column]).value_or(WrittenPoint());
    widest = {std::max(widest.first, std::abs(point.first)), std::max(widest.second, std::abs(point.second)),
              widest.is_wkt || point.is_wkt, widest.is_projected || point.is_projected};
    is_list |= row[column].starts_with('[');
  }
  is_latitude_first_ = !widest.is_wkt && widest.first <= 90 && (widest.second > 90 || !is_list);
  const auto [east, north] =
      is_latitude_first_ ? std::pair(widest.second, widest.first) : std::pair(widest.first, widest.second);
  on_globe_ = !prefers_plane && !name.ends_with("xy") && !widest.is_projected && east <= 360 && north <= 90;
  is_latitude_first_ &= on_globe_;
  is_inferred_ = on_globe_ && !widest.is_wkt;
}

std::optional<std::string_view> PointColumn::inferred_order() const {
  if (!is_inferred_) return std::nullopt;
  return is_latitude_first_ ? "latitude, longitude" : "longitude, latitude";
}

std::optional<PointColumn::Place> PointColumn::place_in(std::string_view cell) const {
  const std::optional<WrittenPoint> point = parse_point(cell);
  if (!point) return std::nullopt;
  return is_latitude_first_ && !point->is_wkt ? Place{point->second, point->first}
                                              : Place{point->first, point->second};
}

}  // namespace minlat
