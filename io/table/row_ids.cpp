#include "io/table/row_ids.hpp"

#include <fmt/format.h>

#include <numeric>

#include "io/text/id_list.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

std::optional<IdIndex> distinct_ids_in(const Table& table, Column column) {
  try {
    return ids_in(table, column);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

// The second "Pole down" becomes "Pole down (2)", and a row without a name gets its number.
IdIndex numbered_names(const Table& table, Column column) {
  IdIndex names, ids;
  std::vector<int> uses;
  for (CsvRows row = table.rows(); row.next();) {
    const std::string name = row[column].empty() ? std::to_string(ids.size() + 1) : std::string(row[column]);
    check_id(name, ids.size() + 1, table.source(), row.line());
    const std::size_t number = names.intern(name);
    uses.resize(names.size());
    for (const std::size_t known = ids.size(); ids.size() == known;)
      ids.intern(++uses[number] == 1 ? name : fmt::format("{} ({})", name, uses[number]));
  }
  return ids;
}

}  // namespace

IdIndex ids_in(const Table& table, Column column) {
  IdList ids(table.source());
  for (CsvRows row = table.rows(); row.next();) ids.add(row[column], row.line());
  return std::move(ids).index();
}

IdIndex read_place_ids(Columns& columns, std::size_t rows, bool takes_any_column) {
  using enum Role;
  const Table& table = columns.table();
  if (const std::optional<Column> column = columns.claim(id)) return ids_in(table, *column);
  if (columns.reading().is_dropped(id)) return row_numbers(rows);
  const std::optional<Column> names = columns.reading().column_for(table, name);
  const std::optional<Column> first =
      takes_any_column ? columns.first_free({x, y, latitude, longitude, weight, service, release})
                       : std::nullopt;
  // Real names repeat. An earlier column, such as a customer number, may then tell the rows apart.
  for (const std::optional<Column> column : {names, first == names ? std::nullopt : first}) {
    std::optional<IdIndex> ids = column ? distinct_ids_in(table, *column) : std::nullopt;
    if (!ids) continue;
    columns.assign(id, column.value_or(0));
    if (names && column != names) {
      columns.source().warn(
          fmt::format("the names do not tell all rows apart, so the ids are those of column {}",
                      in_quotes(table.name(column.value_or(0)))));
    }
    return std::move(*ids);
  }
  if (!names) return row_numbers(rows);
  columns.assign(id, *names);
  return numbered_names(table, *names);
}

bool names_totals(std::string_view id) {
  return is_one_of(column_key(id), {"total", "totals", "grandtotal", "sum", "summe", "gesamt"});
}

bool ends_in_totals(const IdIndex& ids, const std::vector<double>& column) {
  constexpr double rounding_of_sums = 1e-3;
  if (!names_totals(ids[ids.size() - 1])) return false;
  const double sum = std::accumulate(column.begin(), column.end() - 1, 0.0);
  return std::abs(column.back() - sum) <= rounding_of_sums * std::abs(sum);
}

}  // namespace minlat
