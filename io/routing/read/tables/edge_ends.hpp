#pragma once

#include <fmt/format.h>

#include "io/routing/read/sites.hpp"
#include "io/text/strings.hpp"

namespace minlat {

// The site that a row of `table` names as an end of its edge. It is added to `ids` if it is new.
inline Site end_of_edge(const Table& table, const CsvRows& row, Column column, IdIndex& ids) {
  if (row[column].empty())
    row.fail(fmt::format("column {}: the cell is empty", printable(table.name(column))));
  const std::size_t site = ids.intern(row[column]);
  check_id(row[column], ids.size(), table.source(), row.line());
  return static_cast<Site>(site);
}

}  // namespace minlat
