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
  // WKT has an order of its own, which says nothing about the pairs beside it.
  Place widest_wkt, widest_pair;
  bool has_pairs = false, is_list = false, is_projected = false;
  for (CsvRows row = table.rows(); row.next();) {
    is_list |= row[column].starts_with('[');
    const std::optional<WrittenPoint> point = parse_point(row[column]);
    if (!point) continue;
    Place& widest = point->is_wkt ? widest_wkt : widest_pair;
    widest = {std::max(widest.x, std::abs(point->first)), std::max(widest.y, std::abs(point->second))};
    has_pairs |= !point->is_wkt;
    is_projected |= point->is_projected;
  }
  is_latitude_first_ = widest_pair.x <= 90 && (widest_pair.y > 90 || !is_list);
  if (is_latitude_first_) std::swap(widest_pair.x, widest_pair.y);
  const auto are_degrees = [](Place widest) { return widest.x <= 360 && widest.y <= 90; };
  on_globe_ = !prefers_plane && !name.ends_with("xy") && !is_projected && are_degrees(widest_wkt) &&
              are_degrees(widest_pair);
  is_latitude_first_ &= on_globe_;
  is_inferred_ = on_globe_ && has_pairs;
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
