#include <fmt/format.h>

#include "io/routing/read/matrices/matrix_doubts.hpp"
#include "io/routing/read/readers.hpp"
#include "io/text/json_replies.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

using EventKind = JsonEvent::Kind;

// A place that a service moved by more than this to reach a road is probably off its map.
constexpr double most_snapping_metres = 2000;

// Where a routing service keeps its matrix.
struct MatrixPaths {
  std::string_view key;  // that tells the service
  std::string_view rows, cell, value;
  bool is_seconds = true;
  std::string_view better_value{};  // that takes the place of the other where it is given
};

constexpr auto valhalla_paths = std::to_array<MatrixPaths>({
    {"\"durations\"", "/sources_to_targets/durations", "/*", ""},
    {"\"sources_to_targets\"", "/sources_to_targets", "/*", "/time"},
});
constexpr auto other_paths = std::to_array<MatrixPaths>({
    {"\"durations\"", "/durations", "/*", ""},  // OSRM and openrouteservice
    {"\"times\"", "/times", "/*", ""},          // GraphHopper
    {"\"elements\"", "/rows", "/elements/*", "/duration/value", true,
     "/duration_in_traffic/value"},  // Google
    {"\"distances\"", "/distances", "/*", "", false},
});
constexpr MatrixPaths bare_paths{"", "", "/*", "", false};

[[noreturn]] void fail_with_answer(const Source& source, std::size_t line, std::string_view answer) {
  source.fail(line, fmt::format("the routing service answered \"{}\"", printable(answer, 300)));
}

// Collects the rows at one set of paths.
class MatrixCollector {
 public:
  MatrixCollector(const Source& source, const MatrixPaths& paths)
      : source_(source),
        rows_path_(paths.rows),
        row_path_(rows_path_ + "/*"),
        cell_path_(row_path_ + std::string(paths.cell)),
        value_path_(cell_path_ + std::string(paths.value)),
        better_path_(cell_path_ + std::string(paths.better_value)) {}

  bool has_rows() const { return !entries_.empty(); }
  MatrixMetric take() { return {static_cast<Node>(rows_), std::move(entries_)}; }

  void visit(const JsonEvent& event) {
    if (event.path == cell_path_ && event.kind != EventKind::end) {
      check_matrix_size(std::max(rows_, in_row_++) + 1, source_, event.line);
      entries_.push_back(null_entry);
      has_better_ = false;
    }
    if (event.path == value_path_) {
      if (!has_better_) set_entry(event);
    } else if (event.path == better_path_ && event.kind == EventKind::number) {
      set_entry(event);
      has_better_ = true;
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
    entries_.back() = is_sentinel(event.number) ? no_way : event.number;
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
  std::string rows_path_, row_path_, cell_path_, value_path_, better_path_;
  bool has_better_ = false;
  std::vector<double> entries_;
  std::size_t rows_ = 0, columns_ = 0, in_row_ = 0;
};

// What an answer says beside its matrix.
struct ReplyFacts {
  std::array<std::vector<double>, 2> longitudes, latitudes;  // of the sources and of the destinations
  std::array<std::vector<std::string>, 2> addresses;
  std::size_t guessed_cells = 0;
  double longest_snap = 0;
  std::size_t snap_line = 0;
  std::optional<MeasureUnit> length_unit;

  void visit(const JsonEvent& event, const Source& source) {
    const std::string_view path = event.path;
    if (event.kind == EventKind::string &&
        is_one_of(path, {"/code", "/status", "/rows/*/elements/*/status"}) &&
        !is_one_of(lower_case(event.text), {"ok", "finished", "zero_results"}))
      fail_with_answer(source, event.line, event.text);
    // Services give metres unless they say otherwise. A file without their marks may hold anything.
    if (!length_unit && is_one_of(path, {"/code", "/status", "/sources", "/info", "/metadata"}))
      length_unit = unit_named("m");
    if (is_one_of(path, {"/units", "/metadata/query/units"}))
      length_unit = unit_named(event.text, MeasureUnit::Kind::length);
    const bool is_source = path.starts_with("/sources/") || path.starts_with("/origin_");
    if (path == "/fallback_speed_cells/*" && event.kind == EventKind::end) ++guessed_cells;
    if (!is_source && !path.starts_with("/destination") && !path.starts_with("/targets/")) return;
    std::vector<double>& east = longitudes.at(is_source ? 0 : 1);
    std::vector<double>& north = latitudes.at(is_source ? 0 : 1);
    if (path.ends_with("/location/*")) (east.size() == north.size() ? east : north).push_back(event.number);
    if (path.ends_with("/lon") || path.ends_with("/lat"))
      (path.ends_with("/lon") ? east : north).push_back(event.number);
    if (path.ends_with("_addresses/*")) addresses.at(is_source ? 0 : 1).emplace_back(trim(event.text));
    if (path.ends_with("distance") && event.number > longest_snap) {
      longest_snap = event.number;
      snap_line = event.line;
    }
  }

  bool has_both() const { return !longitudes[0].empty() && !longitudes[1].empty(); }

  void apply(Sites& sites, Source& source) const {
    if ((has_both() && (longitudes[0] != longitudes[1] || latitudes[0] != latitudes[1])) ||
        addresses[0] != addresses[1])
      source.fail("the sources and the destinations must be the same places in the same order");
    const std::size_t size = sites.ids.size();
    for (std::size_t site = 0; longitudes[0].size() == size && latitudes[0].size() == size && site < size;
         ++site)
      add_place_on_globe(sites, latitudes[0][site], longitudes[0][site], source, 1);
    if (guessed_cells > 0)
      source.warn(
          fmt::format("{} entries are in fallback_speed_cells: the service found no route, and took a "
                      "straight line, as it was asked to",
                      guessed_cells));
    if (longest_snap > most_snapping_metres)
      source.doubt(
          snap_line,
          fmt::format("the service moved a place by {:.0f} m to reach a road; correct its coordinates and "
                      "ask again, or delete that distance to serve it from there",
                      longest_snap));
  }
};

// Google's Routes API lists the entries in any order, and leaves out a number that is 0.
struct RouteElement {
  Site from = 0, to = 0;
  std::uint32_t line = 0;
  bool has_route = true;
  std::optional<double> seconds = std::nullopt, metres = std::nullopt;

  void visit(const JsonEvent& event, const Source& source) {
    const std::string_view path = event.path;
    if (path == "/*/originIndex" || path == "/*/destinationIndex") {
      if (!is_digits(event.text) || event.number >= limits::matrix_nodes)
        source.fail(event.line, fmt::format("{} is not the index of a place", in_quotes(event.text)));
      (path == "/*/originIndex" ? from : to) = static_cast<Site>(event.number);
    } else if (path == "/*/duration" || (path == "/*/staticDuration" && !seconds) ||
               path == "/*/distanceMeters") {
      const bool is_time = path != "/*/distanceMeters";
      const double amount = (is_time ? parse_duration(event.text) : parse_number(event.text)).value_or(-1);
      if (amount < 0 || is_sentinel(amount))
        source.fail(event.line, fmt::format("{} is not a duration or a distance", in_quotes(event.text)));
      (is_time ? seconds : metres) = amount;
    } else if (path == "/*/condition") {
      has_route = event.text != "ROUTE_NOT_FOUND";
    } else if (is_one_of(path, {"/*/status", "/*/error"}) && event.kind == EventKind::end &&
               event.text.find_first_of("123456789") != std::string_view::npos) {
      fail_with_answer(source, event.line, event.text);  // any code but 0 is a failure
    }
  }
};

MatrixMetric read_route_elements(const Source& source, Sites& sites) {
  std::vector<RouteElement> entries;
  walk_json(source, [&](const JsonEvent& event) {
    if (event.path == "/*" && event.kind == EventKind::object)
      entries.push_back({.line = static_cast<std::uint32_t>(event.line)});
    if (!entries.empty()) entries.back().visit(event, source);
  });
  std::size_t size = 0;
  bool has_times = false;
  bool has_distances = false;
  for (const RouteElement& entry : entries) {
    size = std::max<std::size_t>(size, 1 + std::max(entry.from, entry.to));
    has_times |= entry.seconds.has_value();
    has_distances |= entry.metres.has_value();
  }
  if (size == 0 || entries.size() != size * size)
    source.fail(1, fmt::format("there are {} entries for {} places; ask for all origins and destinations",
                               entries.size(), size));
  if (!has_times && !has_distances) source.fail(1, "the entries have no duration; name it in the field mask");
  sites.unit = has_times ? second_unit : unit_named("m");
  MatrixMetric matrix{static_cast<Node>(size), std::vector<double>(size * size, -1)};
  for (const RouteElement& entry : entries) {
    const double length = !entry.has_route ? no_way
                          : has_times      ? entry.seconds.value_or(no_way)
                                           : entry.metres.value_or(0);
    if (std::exchange(matrix.entries[entry.from * size + entry.to], length) >= 0)
      source.fail(entry.line, "this pair of places is given twice");
  }
  return matrix;
}

bool lists_route_elements(const Source& source) {
  return trim(source.text).starts_with('[') && source.text.find("\"destinationIndex\"") != std::string::npos;
}

// The first paths under which the document has rows.
const MatrixPaths* find_paths(const Source& source) {
  const std::string_view text = trim(source.text);
  if (text.starts_with('[')) return trim(text.substr(1)).starts_with('{') ? nullptr : &bare_paths;
  const bool is_valhalla = text.find(valhalla_paths.back().key) != std::string_view::npos;
  for (const MatrixPaths& paths : is_valhalla ? std::span<const MatrixPaths>(valhalla_paths) : other_paths) {
    const std::size_t at = text.find(paths.key);
    // In a list of records, such a key has no list of lists.
    std::string after(at == std::string_view::npos ? "" : text.substr(at + paths.key.size(), 200));
    std::erase_if(after, is_space);
    if (paths.rows == "/rows" ? after.starts_with(":[") && text.find("\"rows\"") < at
                              : after.starts_with(":[["))
      return &paths;
  }
  return nullptr;
}

MatrixMetric read_rows(const Source& source, const MatrixPaths& paths, ReplyFacts& facts) {
  MatrixCollector collector(source, paths);
  walk_json(source, [&](JsonEvent event) {
    // GraphHopper wraps the answer to a batch.
    if (event.path.starts_with("/solution/")) event.path.remove_prefix(event.path.find('/', 1));
    collector.visit(event);
    facts.visit(event, source);
  });
  if (!collector.has_rows())
    source.fail(1,
                "expected a GeoJSON FeatureCollection, a list of records, or a routing service's matrix "
                "such as OSRM's \"durations\"");
  return collector.take();
}

}  // namespace

bool looks_like_json_matrix(const Source& source) {
  return lists_route_elements(source) ||
         (find_paths(source) != nullptr && source.text.find("\"features\"") == std::string::npos);
}

Sites read_json_matrix(Source& source) {
  refuse_error_reply(source);
  Sites sites;
  MatrixMetric matrix;
  ReplyFacts facts;
  const MatrixPaths* const paths = find_paths(source);
  if (lists_route_elements(source)) {
    matrix = read_route_elements(source, sites);
  } else {
    matrix = read_rows(source, paths == nullptr ? other_paths.front() : *paths, facts);
    sites.unit = paths != nullptr && paths->is_seconds ? second_unit : facts.length_unit;
  }
  if (paths != &bare_paths && sites.unit != second_unit)
    source.warn("there are no durations, so the distances are used");
  sites.ids = row_numbers(matrix.nodes);
  facts.apply(sites, source);
  // A service's null is no padding.
  if (paths != &bare_paths) std::ranges::replace(matrix.entries, null_entry, no_way);
  const bool names_places = facts.has_both() || !facts.addresses[0].empty();
  if (!clear_diagonal(matrix,
                      names_places           ? EdgePlaces::same
                      : paths == &bare_paths ? EdgePlaces::unnamed
                                             : EdgePlaces::requested,
                      source))
    source.doubt(
        "the diagonal is not zero; ask with the same sources as destinations, or write zeros there if they "
        "are");
  settle_padding(matrix, source);
  doubt_zeros(matrix, sites.ids, source);
  sites.geometry = std::move(matrix);
  return sites;
}

}  // namespace minlat
