#include "io/roads/closures/closures.hpp"

#include <fmt/format.h>

#include "io/roads/closures/closure_file.hpp"
#include "io/roads/closures/closure_list.hpp"
#include "io/table/point_column.hpp"
#include "io/table/reading.hpp"
#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

osm::Id way_in(const CsvRows& row, Column column) {
  if (const std::optional<osm::Id> id = way_id(row[column])) return *id;
  row.fail(
      fmt::format("{} is not the id of a way in OpenStreetMap, such as 4711; points and polygons need a "
                  "header with lat,lon or wkt",
                  in_quotes(row[column])));
}

// A row may go on with more ids, or with a remark.
void add_bare_list(const Source& source, ClosureList& list) {
  for (CsvRows row = bare_rows(source); row.next();) {
    list.move_to(row.line());
    Column column = row[0] == "way" ? 1 : 0;
    list.add_way(way_in(row, column));
    while (const std::optional<osm::Id> id = way_id(row[++column])) list.add_way(*id);
  }
}

bool is_closures_header(const Table& row, const Reading& reading) {
  // A remark in a bare list may spell a role too.
  if (row.columns() > 0 && way_id(row.name(0).substr(0, row.name(0).find_first_of(",;")))) return false;
  return (reading.has(row, Role::way) && !way_id(row.columns() > 1 ? row.name(1) : "")) ||
         (reading.has(row, Role::latitude) && reading.has(row, Role::longitude)) ||
         reading.has(row, Role::point);
}

// These two say whether the cells are of their kind.
bool add_degrees(std::string_view latitude, std::string_view longitude, ClosureList& list) {
  const std::optional<double> north = parse_degrees(latitude, "NS");
  const std::optional<double> east = parse_degrees(longitude, "EW");
  if (north && east) list.add_point({*east, *north});
  return north && east;
}

// On a map a pair is always in degrees, so unlike a stop's it may be like "44.5N 93.4W".
bool add_pair(std::string_view cell, bool is_latitude_first, ClosureList& list) {
  const std::vector<std::string_view> words = split(cell, "()[], ;|");
  return words.size() == 2 &&
         add_degrees(words[is_latitude_first ? 0 : 1], words[is_latitude_first ? 1 : 0], list);
}

// Each row may give its closure in another way.
void add_table(const Table& table, const Reading& reading, Source& source, ClosureList& list) {
  constexpr Column absent = std::numeric_limits<Column>::max();
  const auto column_for = [&](Role role) { return reading.column_for(table, role).value_or(absent); };
  const Column way = column_for(Role::way);
  const Column latitude = column_for(Role::latitude);
  const Column longitude = column_for(Role::longitude);
  const Column shape = column_for(Role::point);
  // Two places in a row are the ends of a line.
  list.move_to(table.header_line());
  if (way == absent &&
      (reading.columns_for(table, Role::latitude).size() > 1 || reading.has(table, Role::end_point)))
    list.doubt_line();
  const bool is_latitude_first = shape != absent && PointColumn(table, shape, false).is_latitude_first();
  const bool may_be_own_ids = way != absent && table.heading(way).key == "id";
  for (CsvRows row = table.rows(); row.next();) {
    list.move_to(row.line());
    const bool names_way =
        may_be_own_ids ? row[way].starts_with("way") && way_id(row[way]) : !row[way].empty();
    if (!names_way && (add_wkt(row[shape], list) || add_degrees(row[latitude], row[longitude], list) ||
                       add_pair(row[shape], is_latitude_first, list)))
      continue;
    if (names_way || (!row[way].empty() && row[latitude].empty() && row[longitude].empty())) {
      list.add_way(way_in(row, way));
    } else {
      source.doubt(row.line(),
                   "this row closes nothing; give the id of a way, lat and lon in degrees, or WKT");
    }
  }
}

}  // namespace

Closures read_closures(Source& source) {
  ClosureList list(source);
  const Reading reading({});
  if (const std::optional<FeatureTexts> features = convert_unless_geojson(source)) {
    for (const auto& [text, line] : *features) {
      list.move_to(line);
      add_geojson(text, list);
    }
  } else if (const std::optional<Table> table = reading.find_table(
                 source, [&](const Table& row) { return is_closures_header(row, reading); })) {
    add_table(*table, reading, source, list);
  } else {
    add_bare_list(source, list);
  }
  return std::move(list).take();
}

}  // namespace minlat
