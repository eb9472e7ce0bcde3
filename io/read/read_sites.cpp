#include "io/read/readers.hpp"
#include "io/read/tsplib_scanner.hpp"
#include "io/text/json_events.hpp"

namespace minlat {

Sites read_sites(Source& source, const ProblemOptions& options) {
  if (looks_like_json(source)) {
    return source.text.find("\"FeatureCollection\"") != std::string::npos ? read_geojson(source)
                                                                          : read_osrm(source);
  }
  if (looks_like_tsplib(source)) return read_tsplib(source, options);

  const auto is_header = [](const Table& row) { return is_tree_header(row) || is_points_header(row); };
  std::optional<Table> table = Table::find(source, options.decimal_mark, is_header);
  if (!table) return read_matrix_csv(source, options);
  return is_tree_header(*table) ? read_tree_csv(source, *table) : read_points_csv(source, *table, options);
}

}  // namespace minlat
