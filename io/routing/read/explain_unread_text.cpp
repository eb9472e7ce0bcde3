#include <fmt/format.h>

#include "io/routing/read/readers.hpp"
#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

constexpr std::size_t most_searched_rows = 5000;

void refuse_beyond_limits(const Source& source, const Reading& reading) {
  const auto is_header = [&](const Table& row) { return is_sites_header(row, reading); };
  if (const std::optional<Table> table = Table::find(source, std::nullopt, is_header, most_searched_rows))
    table->fail(fmt::format("this header has more rows above it than the limit of {}; delete some",
                            limits::title_rows));
  const std::string_view first_line = std::string_view(source.text).substr(0, source.text.find('\n'));
  for (const char delimiter : {',', ';', '\t', '|'}) {
    if (std::cmp_greater_equal(std::ranges::count(first_line, delimiter), limits::columns))
      source.fail(1, fmt::format("more columns than the limit of {}", limits::columns));
  }
}

// Names the tables that people pass by mistake, and those that lack one column.
void refuse_other_tables(const Source& source, const Reading& reading) {
  const auto refuse = [&](const auto& is_it, const std::string& advice) {
    if (const std::optional<Table> table = Table::find(source, std::nullopt, is_it)) table->fail(advice);
  };
  const auto has_key = [](std::initializer_list<std::string_view> keys) {
    return [keys = std::vector(keys)](const Table& row) {
      for (Column column = 0; column < row.columns(); ++column) {
        if (std::ranges::any_of(keys,
                                [&](std::string_view key) { return row.heading(column).key.ends_with(key); }))
          return true;
      }
      return false;
    };
  };
  using enum Role;
  for (const auto& [present, absent] : {std::pair{latitude, longitude}, {longitude, latitude}}) {
    refuse([&, role = present](const Table& row) { return row.columns() > 1 && reading.has(row, role); },
           fmt::format("there is a column {0} but no {1}; --column {1}=NAME names it", name_of(present),
                       name_of(absent)));
  }
  refuse([&](const Table& row) { return reading.has(row, from) && reading.has(row, to); },
         "there are columns from and to, but none with a length or a time; --column length=NAME or --column "
         "time=NAME names it");
  refuse(has_key({"coordinates", "latlon", "latlng", "latlong", "wkt", "geometry"}),
         "the coordinates share a column, but are not like POINT (10.6 60.2) or 60.2, 10.6; split it into "
         "lat and lon, or x and y");
  refuse(has_key({"address", "street", "postcode", "zipcode"}),
         "there are addresses but no columns lat,lon or x,y; add them, since minlat looks up no addresses");
  refuse([&](const Table& row) { return reading.has(row, duration); },
         "there are durations but no columns lat,lon or x,y; for jobs, use `minlat schedule`");
}

// Far more rows than columns make a list of places, whose columns are unknown.
void refuse_unknown_columns(const Source& source) {
  const std::size_t lines = most_rows(source);
  for (const char delimiter : csv_delimiters) {
    std::vector<std::string> names;
    CsvRows row(source, delimiter);
    try {
      if (!row.next() || row.size() < 2 || row.size() + 2 >= lines) continue;
    } catch (const InputError&) {
      continue;  // the quotes do not work out with this delimiter
    }
    names.reserve(row.size());
    for (Column column = 0; column < row.size(); ++column) names.emplace_back(row[column]);
    if (spelled_number(names.back()).exists())
      row.fail("there is no header, and this is no square matrix; add a header such as x,y or id,lat,lon");
    if (delimiter != ' ')
      row.fail(fmt::format(
          "none of the columns {} gives a place; name them with --column x=NAME and y=NAME, or lat and lon",
          listed(names, 8)));
  }
}

}  // namespace

void explain_unread_text(const Source& source, const Reading& reading) {
  if (source.text.starts_with("p sp ") || source.text.find("\np sp ") != std::string::npos)
    source.fail(
        1, "this is a DIMACS graph, and lists no stops; give the travel times between the stops as a matrix");
  refuse_beyond_limits(source, reading);
  refuse_other_tables(source, reading);
  refuse_unknown_columns(source);
}

}  // namespace minlat
