#include "io/table/headers.hpp"

#include "io/table/contents.hpp"
#include "io/table/naming.hpp"

namespace minlat {

// A title may speak of latitudes, and a column "location" may hold the names of places, so the next row has a
// say.
bool is_points_header(const Table& table, const Reading& reading) {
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

bool is_links_header(const Table& table, const Reading& reading) {
  return reading.has(table, Role::from) && reading.has(table, Role::to) &&
         (reading.has(table, Role::length) || reading.has(table, Role::time));
}

}  // namespace minlat
