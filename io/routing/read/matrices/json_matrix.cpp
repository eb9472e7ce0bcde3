#include <fmt/format.h>

#include "io/routing/read/readers.hpp"
#include "io/text/json_events.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

using EventKind = JsonEvent::Kind;

// A place that a service moved by more than this to reach a road is probably off its map.
constexpr double most_snapping_metres = 2000;

// Where a routing service keeps its matrix.
struct MatrixPaths {
  std::string_view key;  // that tells the service
  std::string_view rows, row, cell, value;
  bool is_seconds = true;
};

constexpr auto matrix_paths = std::to_array<MatrixPaths>({
    {"\"durations\"", "/sources_to_targets/durations", "/*", "/*", ""},      // Valhalla, in brief
    {"\"sources_to_targets\"", "/sources_to_targets", "/*", "/*", "/time"},  // Valhalla
    {"\"durations\"", "/durations", "/*", "/*", ""},                         // OSRM and openrouteservice
    {"\"times\"", "/times", "/*", "/*", ""},                                 // GraphHopper
    {"\"elements\"", "/rows", "/*", "/elements/*", "/duration/value"},       // Google's Distance Matrix
    {"\"distances\"", "/distances", "/*", "/*", "", false},
    {"[", "", "/*", "/*", "", false},
});

// Collects the rows at one set of paths.
class MatrixCollector {
 public:
  MatrixCollector(const Source& source, const MatrixPaths& paths)
      : source_(source),
        rows_path_(paths.rows),
        row_path_(rows_path_ + std::string(paths.row)),
        cell_path_(row_path_ + std::string(paths.cell)),
        value_path_(cell_path_ + std::string(paths.value)) {}

  bool has_rows() const { return !entries_.empty(); }
  MatrixMetric take() { return {static_cast<Node>(rows_), std::move(entries_)}; }

  void visit(const JsonEvent& event) {
    if (event.path == cell_path_ && event.kind != EventKind::end) {
      check_matrix_size(std::max(rows_, in_row_++) + 1, source_, event.line);
      entries_.push_back(no_way);
    }
    if (event.path == value_path_) {
      set_entry(event);
    } else if (event.path == row_path_ && event.kind == EventKind::end) {
      end_row(event.line);
    } else if (event.path == row_path_ && event.kind != EventKind::array && event.kind != EventKind::object) {
      source_.fail(event.line, "a row of the matrix is not an array");
    } else if (event.path == rows_path_ && event.kind == EventKind::end && rows_ != columns_ && has_rows()) {
      source_.fail(event.line, fmt::format("the matrix has {} rows and {} columns, but must be square; ask "
                                           "for all sources and destinations",
                                           rows_, columns_));
    }
  }

 private:
  void set_entry(const JsonEvent& event) {
    if (event.kind == EventKind::null) return;
    if (event.kind != EventKind::number || event.number < 0)
      source_.fail(event.line,
                   fmt::format("row {} of the matrix holds {}, which is not null or a number from 0 to {:g}",
                               rows_ + 1, in_quotes(event.text), limits::magnitude));
    if (!is_sentinel(event.number)) entries_.back() = event.number;
  }

  void end_row(std::size_t line) {
    if (rows_++ == 0) {
      columns_ = in_row_;
      entries_.reserve(std::min(columns_ * columns_, source_.text.size() / 2));
    }
    if (std::exchange(in_row_, 0) == columns_) return;
    source_.fail(line,
                 fmt::format("row {} of the matrix is not as long as the first, of {}", rows_, columns_));
  }

  const Source& source_;
  std::string rows_path_, row_path_, cell_path_, value_path_;
  std::vector<double> entries_;
  std::size_t rows_ = 0, columns_ = 0, in_row_ = 0;
};

// What an answer says about its places.
struct Waypoints {
  std::array<std::vector<double>, 2> longitudes, latitudes;  // of the sources and of the destinations
  std::array<std::vector<std::string>, 2> addresses;
  std::size_t guessed_cells = 0;
  double longest_snap = 0;

  void visit(const JsonEvent& event, const Source& source) {
    const std::string_view path = event.path;
    if ((path == "/code" && event.text != "Ok") ||
        (path == "/status" && event.kind == EventKind::string && event.text != "OK"))
      source.fail(event.line, fmt::format("the routing service answered {}", in_quotes(event.text)));
    const bool is_source = path.starts_with("/sources/") || path.starts_with("/origin_");
    if (path == "/fallback_speed_cells/*" && event.kind == EventKind::end) ++guessed_cells;
    if (!is_source && !path.starts_with("/destination") && !path.starts_with("/targets/")) return;
    std::vector<double>& east = longitudes.at(is_source ? 0 : 1);
    std::vector<double>& north = latitudes.at(is_source ? 0 : 1);
    if (path.ends_with("/location/*")) (east.size() == north.size() ? east : north).push_back(event.number);
    if (path.ends_with("/lon") || path.ends_with("/lat"))
      (path.ends_with("/lon") ? east : north).push_back(event.number);
    if (path.ends_with("_addresses/*")) addresses.at(is_source ? 0 : 1).emplace_back(trim(event.text));
    if (path.ends_with("distance")) longest_snap = std::max(longest_snap, event.number);
  }

  void apply(Sites& sites, Source& source) const {
    const bool has_both = !longitudes[0].empty() && !longitudes[1].empty();
    if ((has_both && (longitudes[0] != longitudes[1] || latitudes[0] != latitudes[1])) ||
        addresses[0] != addresses[1])
      source.fail("the sources and the destinations must be the same places in the same order");
    const std::size_t size = sites.ids.size();
    for (std::size_t site = 0; longitudes[0].size() == size && latitudes[0].size() == size && site < size;
         ++site)
      add_place_on_globe(sites, latitudes[0][site], longitudes[0][site], source, 1);
    if (guessed_cells > 0)
      source.warn(
          fmt::format("{} entries are in fallback_speed_cells: the service found no route, and guessed from "
                      "a straight line",
                      guessed_cells));
    if (longest_snap > most_snapping_metres)
      source.warn(
          fmt::format("the service moved a place by {:.0f} m to reach a road; are latitude and longitude "
                      "swapped, or is it off the map?",
                      longest_snap));
  }
};

// Google's Routes API lists the entries in any order, and leaves out an index that is 0.
MatrixMetric read_route_elements(const Source& source) {
  Edges entries;
  walk_json(source, [&](const JsonEvent& event) {
    if (event.path == "/*" && event.kind == EventKind::object)
      entries.push_back({0, 0, no_way, static_cast<std::uint32_t>(event.line)});
    if (event.path == "/*/originIndex" || event.path == "/*/destinationIndex") {
      if (!is_digits(event.text) || event.number >= limits::matrix_nodes)
        source.fail(event.line, fmt::format("{} is not the index of a place", in_quotes(event.text)));
      (event.path == "/*/originIndex" ? entries.back().from : entries.back().to) =
          static_cast<Site>(event.number);
    } else if (event.path == "/*/duration") {
      entries.back().length = parse_duration(event.text).value_or(-1);
      if (entries.back().length < 0 || is_sentinel(entries.back().length))
        source.fail(event.line, fmt::format("{} is not a duration", in_quotes(event.text)));
    }
  });
  std::size_t size = 0;
  for (const Edge& entry : entries) size = std::max<std::size_t>(size, 1 + std::max(entry.from, entry.to));
  if (size == 0 || entries.size() != size * size)
    source.fail(1, fmt::format("there are {} entries for {} places; ask for all origins and destinations",
                               entries.size(), size));
  MatrixMetric matrix{static_cast<Node>(size), std::vector<double>(size * size, -1)};
  for (const Edge& entry : entries) {
    if (std::exchange(matrix.entries[entry.from * size + entry.to], entry.length) >= 0)
      source.fail(entry.line, "this pair of places is given twice");
  }
  return matrix;
}

bool lists_route_elements(const Source& source) {
  return trim(source.text).starts_with('[') && source.text.find("\"destinationIndex\"") != std::string::npos;
}

// The first of `matrix_paths` under which the document has rows.
const MatrixPaths* find_paths(const Source& source) {
  const std::string_view text = trim(source.text);
  if (text.starts_with('[')) return trim(text.substr(1)).starts_with('{') ? nullptr : &matrix_paths.back();
  const bool is_valhalla = text.find(matrix_paths[1].key) != std::string_view::npos;
  for (const MatrixPaths& paths :
       std::span(matrix_paths).subspan(is_valhalla ? 0 : 2).first(is_valhalla ? 2 : 4)) {
    const std::size_t at = text.find(paths.key);
    // In a list of records, such a key has no list of lists.
    const std::string_view after =
        at == std::string_view::npos ? "" : text.substr(at + paths.key.size(), 200);
    const std::size_t value = after.find_first_not_of(" \t\n:");
    if (value != std::string_view::npos && after[value] == '[') return &paths;
  }
  return nullptr;
}

void clear_diagonal(MatrixMetric& matrix, Source& source) {
  bool has_times = false;
  for (std::size_t site = 0; std::cmp_less(site, matrix.nodes); ++site) {
    const double entry = std::exchange(matrix.entries[site * (matrix.nodes + 1)], 0);
    has_times |= entry > 0 && entry != no_way;
  }
  if (has_times)
    source.warn(
        "the diagonal is not zero, and is ignored; are the sources and the destinations the same places?");
}

}  // namespace

bool looks_like_json_matrix(const Source& source) {
  return lists_route_elements(source) || find_paths(source) != nullptr ||
         (trim(source.text).starts_with('{') && source.text.find("\"message\"") < 200);
}

Sites read_json_matrix(Source& source) {
  Sites sites;
  MatrixMetric matrix;
  Waypoints waypoints;
  const MatrixPaths* const paths = find_paths(source);
  if (lists_route_elements(source)) {
    matrix = read_route_elements(source);
  } else {
    MatrixCollector collector(source, paths == nullptr ? matrix_paths.front() : *paths);
    walk_json(source, [&](const JsonEvent& event) {
      collector.visit(event);
      waypoints.visit(event, source);
    });
    if (!collector.has_rows())
      source.fail(1,
                  "expected a GeoJSON FeatureCollection, a list of records, or a routing service's matrix "
                  "such as OSRM's \"durations\"");
    matrix = collector.take();
  }
  if (paths != nullptr && paths->rows == "/distances")
    source.warn("there are no durations, so the distances are used");
  if (paths == nullptr || paths->is_seconds) sites.unit = second_unit;
  clear_diagonal(matrix, source);
  sites.ids = row_numbers(matrix.nodes);
  waypoints.apply(sites, source);
  sites.geometry = std::move(matrix);
  return sites;
}

}  // namespace minlat
