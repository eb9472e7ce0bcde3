#include "io/routing/read/tables/place_columns.hpp"

#include <fmt/format.h>

#include "io/table/written_point.hpp"
#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

double degrees_in(const Table& table, Column column, std::string_view hemispheres) {
  const std::string_view cell = table.text(column);
  if (const std::optional<double> degrees = parse_degrees(cell, hemispheres)) return *degrees;
  table.fail(column,
             cell.empty() ? "the cell is empty" : in_quotes(cell) + " is not a finite number of degrees");
}

}  // namespace

// A title may speak of latitudes, and a column "location" may hold the names of places, so the next row has a
// say.
bool PlaceColumns::are_in(const Table& table, const Reading& reading) {
  using enum Role;
  const auto has = [&](Role role) {
    if (reading.chosen_column(table, role)) return true;
    if (reading.is_dropped(role)) return false;
    const Attribute& attribute = attribute_of(role);
    std::optional<CsvRows> first;
    for (Column column = 0; column < table.columns(); ++column) {
      const Match match = match_of(table.heading(column), attribute);
      if (match < Match::named || reading.is_spoken_for(table, column)) continue;
      if (match == Match::exact && role != point) return true;
      if (!first) first.emplace(table.rows()).next();
      if (fits((*first)[column], attribute.kind)) return true;
    }
    return false;
  };
  return (has(x) && has(y)) || (has(longitude) && has(latitude)) || has(point);
}

std::optional<PlaceColumns> PlaceColumns::choose(Columns& columns, bool prefers_plane) {
  using enum Role;
  using Pair = std::pair<Role, Role>;
  std::vector<Pair> pairs{{longitude, latitude}, {x, y}, {point, point}};
  std::erase_if(pairs,
                [&](const Pair& pair) { return !columns.find(pair.first) || !columns.find(pair.second); });
  const auto rank = [&](const Pair& pair) {
    return std::tuple(columns.is_chosen(pair.first) || columns.is_chosen(pair.second),
                      !columns.table().sample(columns.require(pair.first)).empty(),
                      prefers_plane && pair.first == x);
  };
  const std::optional<Pair> best =
      pairs.empty() ? std::nullopt : std::optional(std::ranges::max(pairs, {}, rank));
  for (const Role role : {x, y, latitude, longitude, point}) {
    if (!best || (role != best->first && role != best->second)) columns.dismiss(role);
  }
  if (!best) return std::nullopt;
  PlaceColumns places(columns, best->first, best->second);
  if (best->first == point) places.find_order(columns, prefers_plane);
  return places;
}

PlaceColumns::PlaceColumns(Columns& columns, Role across, Role up)
    : table_(&columns.table()),
      across_(columns.require(across)),
      up_(columns.require(up)),
      on_globe_(across != Role::x) {
  if (across != up && across_ == up_) throw UsageError("--column: the two coordinates need a column each");
  if (on_globe_) return;
  unit_ = unit_named(table_->heading(across_).unit, MeasureUnit::Kind::length);
  const std::optional<MeasureUnit> up_unit = unit_named(table_->heading(up_).unit, MeasureUnit::Kind::length);
  if (unit_ && up_unit) up_factor_ = up_unit->size / unit_->size;
}

// The heading tells the order, or else a number that is no latitude. Failing both, it is that of the
// notation.
void PlaceColumns::find_order(Columns& columns, bool prefers_plane) {
  const Heading& heading = table_->heading(across_);
  const std::string name = heading.key + column_key(heading.unit);
  const std::size_t latitude = name.find("lat");
  const std::size_t longitude = std::min(name.find("lon"), name.find("lng"));
  if (latitude != std::string::npos && longitude != std::string::npos) {
    is_latitude_first_ = latitude < longitude;
    return;
  }
  WrittenPoint widest;
  bool is_list = false;
  for (CsvRows row = table_->rows(); row.next();) {
    const WrittenPoint point = parse_point(row[across_]).value_or(WrittenPoint());
    widest = {std::max(widest.first, std::abs(point.first)), std::max(widest.second, std::abs(point.second)),
              widest.is_wkt || point.is_wkt, widest.is_projected || point.is_projected};
    is_list |= row[across_].starts_with('[');
  }
  is_latitude_first_ = !widest.is_wkt && widest.first <= 90 && (widest.second > 90 || !is_list);
  const auto [east, north] =
      is_latitude_first_ ? std::pair(widest.second, widest.first) : std::pair(widest.first, widest.second);
  on_globe_ = !prefers_plane && !name.ends_with("xy") && !widest.is_projected && east <= 360 && north <= 90;
  is_latitude_first_ &= on_globe_;
  if (on_globe_ && !widest.is_wkt)
    columns.source().note(fmt::format("column {} holds {}", in_quotes(heading.name),
                                      is_latitude_first_ ? "latitude, longitude" : "longitude, latitude"));
}

PlaceColumns::Place PlaceColumns::read_row() const {
  if (across_ == up_) {
    const std::string_view cell = table_->text(up_);
    const std::optional<WrittenPoint> point = parse_point(cell);
    if (!point) table_->fail(up_, cell.empty() ? "the cell is empty" : in_quotes(cell) + " is not a point");
    return is_latitude_first_ && !point->is_wkt ? Place{point->second, point->first}
                                                : Place{point->first, point->second};
  }
  if (!on_globe_) return {table_->number(across_), up_factor_ * table_->number(up_)};
  const double latitude = degrees_in(*table_, up_, "NS");
  return {degrees_in(*table_, across_, "EW"), latitude};
}

}  // namespace minlat
