#include "io/routing/read/tables/place_columns.hpp"

#include <fmt/format.h>

#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

struct WrittenPoint {
  double first = 0, second = 0;
  bool is_wkt = false;
  bool is_projected = false;  // by an SRID other than that of degrees
};

// "POINT (10.6 60.2)", "SRID=4326;POINT Z(10.6 60.2 5)", "(60.2, 10.6)" or "[10.6, 60.2]".
std::optional<WrittenPoint> parse_point(std::string_view cell) {
  const std::string text = upper_case(cell);
  const std::size_t keyword = text.find("POINT");
  WrittenPoint point{.is_wkt = keyword != std::string::npos,
                     .is_projected = text.starts_with("SRID=") && !text.starts_with("SRID=4")};
  const std::size_t first = point.is_wkt ? text.find('(', keyword) : 0;
  if (first == std::string::npos || (point.is_wkt && text.find(',') != std::string::npos))
    return std::nullopt;
  const std::vector<std::string_view> words = split(std::string_view(text).substr(first), "()[], ;|");
  if (words.size() < 2 || words.size() > (point.is_wkt ? 4 : 2)) return std::nullopt;
  const std::optional<double> one = parse_number(words[0]);
  const std::optional<double> another = parse_number(words[1]);
  // "60,2" is a number with a decimal comma.
  if (!one || !another || std::abs(*one) > limits::magnitude || std::abs(*another) > limits::magnitude ||
      spelled_number(cell).exists())
    return std::nullopt;
  point.first = *one;
  point.second = *another;
  return point;
}

bool has_pair(const Table& table, const Reading& reading, Role across, Role up) {
  return reading.has(table, across) && reading.has(table, up);
}

// A column "location" may as well hold the names of places.
std::optional<Column> single_column(const Table& table, const Reading& reading) {
  if (reading.is_dropped(Role::point) || !reading.has(table, Role::point)) return std::nullopt;
  CsvRows first = table.rows();
  first.next();
  std::optional<Column> found;
  for (Column column = 0; column < table.columns(); ++column) {
    if (reading.is_chosen(table, column, Role::point)) return column;
    if (!found && spelling_rank(table.heading(column), Role::point) && parse_point(first[column]))
      found = column;
  }
  return found;
}

double degrees_in(const Table& table, Column column, std::string_view hemispheres) {
  const std::string_view cell = table.text(column);
  if (const std::optional<double> degrees = parse_degrees(cell, hemispheres)) return *degrees;
  table.fail(column,
             cell.empty() ? "the cell is empty" : in_quotes(cell) + " is not a finite number of degrees");
}

}  // namespace

bool PlaceColumns::are_in(const Table& table, const Reading& reading) {
  return has_pair(table, reading, Role::x, Role::y) ||
         has_pair(table, reading, Role::longitude, Role::latitude) || single_column(table, reading);
}

PlaceColumns::PlaceColumns(Columns& columns) : table_(columns.table()) {
  using enum Role;
  const Reading& reading = columns.reading();
  const auto is_chosen = [&](Role role) {
    return !reading.choice_for(role).empty() && reading.has(table_, role);
  };
  const bool has_globe = has_pair(table_, reading, longitude, latitude);
  const bool has_plane =
      has_pair(table_, reading, x, y) && !(has_globe && is_chosen(latitude) && !is_chosen(x));
  if ((!has_plane && !has_globe) || (is_chosen(point) && single_column(table_, reading))) {
    claim_single_column(columns);
    return;
  }
  if (has_plane && has_globe && !is_chosen(x))
    columns.source().warn("x and y are used, and latitude and longitude are ignored");
  on_globe_ = !has_plane;
  across_ = columns.require(has_plane ? x : longitude);
  up_ = columns.require(has_plane ? y : latitude);
  if (across_ == up_) throw UsageError("--column: the two coordinates need a column each");
  if (on_globe_) return;
  unit_ = unit_named(table_.heading(across_).unit, MeasureUnit::Kind::length);
  const std::optional<MeasureUnit> up_unit = unit_named(table_.heading(up_).unit, MeasureUnit::Kind::length);
  if (unit_ && up_unit) up_factor_ = up_unit->size / unit_->size;
}

void PlaceColumns::claim_single_column(Columns& columns) {
  across_ = up_ = single_column(table_, columns.reading()).value_or(0);
  columns.assign(Role::point, across_);
  const Heading& heading = table_.heading(across_);
  const std::string name = heading.key + column_key(heading.unit);
  const std::size_t latitude = name.find("lat");
  const std::size_t longitude = std::min(name.find("lon"), name.find("lng"));
  const bool names_order = latitude != std::string::npos && longitude != std::string::npos;
  on_globe_ = !name.ends_with("xy");
  bool is_wkt = false;
  bool is_list = false;
  for (CsvRows row = table_.rows(); row.next();) {
    const std::optional<WrittenPoint> point = parse_point(row[across_]);
    if (!point) continue;
    is_wkt |= point->is_wkt;
    is_list |= row[across_].starts_with('[');
    is_latitude_first_ = !is_wkt && (names_order ? latitude < longitude : !is_list);
    const auto [east, north] =
        is_latitude_first_ ? std::pair(point->second, point->first) : std::pair(point->first, point->second);
    on_globe_ &= names_order ||
                 (!point->is_projected && std::abs(east) <= 360 && std::abs(north) <= (is_wkt ? 90 : 180));
  }
  is_latitude_first_ &= on_globe_;
  if (!on_globe_ || is_wkt || names_order) return;
  columns.source().warn(fmt::format(
      "the column {} is read as {}; to be sure of the order, call it latlon, lonlat or xy",
      in_quotes(heading.name), is_latitude_first_ ? "latitude, longitude" : "longitude, latitude"));
}

PlaceColumns::Place PlaceColumns::read_row() const {
  if (across_ == up_) {
    const std::optional<WrittenPoint> point = parse_point(table_.text(up_));
    if (!point)
      table_.fail(up_, table_.text(up_).empty() ? "the cell is empty"
                                                : in_quotes(table_.text(up_)) + " is not a point");
    return is_latitude_first_ ? Place{point->second, point->first} : Place{point->first, point->second};
  }
  if (!on_globe_) return {table_.number(across_), up_factor_ * table_.number(up_)};
  const double latitude = degrees_in(table_, up_, "NS");
  return {degrees_in(table_, across_, "EW"), latitude};
}

}  // namespace minlat
