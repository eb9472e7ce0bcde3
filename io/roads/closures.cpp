#include "io/roads/closures.hpp"

#include <fmt/format.h>

#include <boost/geometry/geometries/geometries.hpp>
#include <boost/geometry/io/wkt/read.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <charconv>
#include <nlohmann/json.hpp>

#include "io/table/json_records.hpp"
#include "io/table/naming.hpp"
#include "io/table/reading.hpp"
#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// "4711", "way/4711", "w4711", or the address of its page.
std::optional<osm::Id> way_id(std::string_view cell) {
  if (const std::size_t start = cell.rfind("way");
      start != std::string_view::npos && start + 3 < cell.size()) {
    cell = cell.substr(start + 4, cell.find('#') - start - 4);
  } else if (cell.starts_with('w')) {
    cell.remove_prefix(1);
  }
  // A table that has been through floating point writes 4711.0.
  if (cell.ends_with(".0")) cell.remove_suffix(2);
  osm::Id id = 0;
  const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), id);
  return error == std::errc() && end == cell.data() + cell.size() ? std::optional(id) : std::nullopt;
}

// Without a header, the delimiter is the first that the first row has.
CsvRows bare_rows(const Source& source) {
  for (const char delimiter : csv_delimiters) {
    if (CsvRows first(source, delimiter); first.next() && first.size() > 1 && !first[0].starts_with('#'))
      return {source, delimiter};
  }
  return {source, ','};
}

// The features of a GeoJSON document, or else the whole of it, each with its line.
using FeatureTexts = std::vector<std::pair<std::string_view, std::size_t>>;

std::optional<FeatureTexts> geojson_features(const Source& source) {
  if (!looks_like_json(source) || source.text.find("\"type\"") == std::string::npos) return std::nullopt;
  FeatureTexts features;
  std::string type;
  std::size_t line = 1;
  try {
    walk_json(source, [&](const JsonEvent& event) {
      if (event.path == "/type" && event.kind == JsonEvent::Kind::string) type = event.text;
      if (event.path != "/features/*") return;
      if (event.kind == JsonEvent::Kind::end) features.emplace_back(event.text, line);
      line = event.line;
    });
  } catch (const InputError&) {
    return std::nullopt;  // it may have a record on each line
  }
  if (type == "FeatureCollection") return features;
  if (!is_one_of(type, {"Feature", "Point", "MultiPoint", "Polygon", "MultiPolygon", "LineString",
                        "MultiLineString", "GeometryCollection"}))
    return std::nullopt;
  return FeatureTexts{{source.text, 1}};
}

class ClosureReader {
 public:
  explicit ClosureReader(Source& source) : source_(source) {}

  Closures read() && {
    if (const std::optional<FeatureTexts> features = geojson_features(source_)) {
      for (const auto& [text, line] : *features) add_feature(text, line);
      return std::move(closures_);
    }
    convert_records(source_);
    const std::optional<Table> table = reading_.find_table(source_, [&](const Table& row) {
      // A remark in a bare list may spell a role too.
      if (row.columns() > 0 && way_id(row.name(0).substr(0, row.name(0).find_first_of(",;")))) return false;
      return (reading_.has(row, Role::way) && !way_id(row.columns() > 1 ? row.name(1) : "")) ||
             (reading_.has(row, Role::latitude) && reading_.has(row, Role::longitude)) ||
             reading_.has(row, Role::point);
    });
    table ? read_table(*table) : read_bare_list();
    return std::move(closures_);
  }

 private:
  using Json = nlohmann::json;
  // The third coordinate lets WKT have heights.
  using WktPoint = boost::geometry::model::point<double, 3, boost::geometry::cs::cartesian>;
  using WktPolygon = boost::geometry::model::polygon<WktPoint>;

  // An export has the same flaw in every row, so it is named once.
  void doubt(const std::string& cause) {
    if (causes_.insert(cause).second) source_.doubt(line_, cause);
  }
  void doubt_line() {
    doubt(
        "a line may mean the roads along it or those across it; give a point on each closed road, a polygon, "
        "or the id of the way");
  }

  bool is_on_globe(Degrees place) {
    if (std::abs(place.longitude) <= 180 && std::abs(place.latitude) <= 90) return true;
    doubt("these coordinates are no longitude and latitude; give them in degrees (EPSG:4326)");
    return false;
  }
  void add_point(Degrees place) {
    if (is_on_globe(place)) closures_.points.push_back({place, line_});
  }
  void add_area(const auto& rings, const auto& degrees_of) {
    Closures::Area area{{}, line_};
    for (const auto& ring : rings) {
      if (ring.size() < 3) return doubt("a polygon needs three corners or more");
      std::ranges::transform(ring, std::back_inserter(area.rings.emplace_back()), degrees_of);
      if (!std::ranges::all_of(area.rings.back(), [&](Degrees corner) { return is_on_globe(corner); }))
        return;
    }
    if (!area.rings.empty()) closures_.areas.push_back(std::move(area));
  }

  void add_way(const CsvRows& row, Column column) {
    const std::optional<osm::Id> id = way_id(row[column]);
    if (!id)
      row.fail(
          fmt::format("{} is not the id of a way in OpenStreetMap, such as 4711; points and polygons need a "
                      "header with lat,lon or wkt",
                      in_quotes(row[column])));
    closures_.ways.emplace(*id, row.line());
  }

  // A row may go on with more ids, or with a remark.
  void read_bare_list() {
    for (CsvRows row = bare_rows(source_); row.next();) {
      Column column = row[0] == "way" ? 1 : 0;
      add_way(row, column);
      while (way_id(row[++column])) add_way(row, column);
    }
  }

  void read_table(const Table& table) {
    const auto column_for = [&](Role role) {
      return reading_.column_for(table, role).value_or(std::numeric_limits<Column>::max());
    };
    const Column way = column_for(Role::way);
    const Column latitude = column_for(Role::latitude);
    const Column longitude = column_for(Role::longitude);
    const Column shape = column_for(Role::point);
    const auto as_latitude = [&](Column column) {
      return match_of(table.heading(column), attribute_of(Role::latitude));
    };
    // Two places in a row are the ends of a line.
    line_ = table.header_line();
    for (Column other = latitude; way >= table.columns() && other < table.columns(); ++other) {
      if (other != latitude && as_latitude(other) == as_latitude(latitude)) doubt_line();
    }
    const bool may_be_own_ids = way < table.columns() && table.heading(way).key == "id";
    for (CsvRows row = table.rows(); row.next();) {
      line_ = row.line();
      const bool names_way =
          may_be_own_ids ? row[way].starts_with("way") && way_id(row[way]) : !row[way].empty();
      if (!names_way && (add_wkt(row[shape]) || add_degrees(row[latitude], row[longitude]) ||
                         (!row[shape].empty() && add_pair(row[shape], table.heading(shape)))))
        continue;
      if (names_way || (!row[way].empty() && row[latitude].empty() && row[longitude].empty())) {
        add_way(row, way);
      } else {
        source_.doubt(line_, "this row closes nothing; give the id of a way, lat and lon in degrees, or WKT");
      }
    }
  }

  // These three say whether the cells are of their kind.
  bool add_degrees(std::string_view latitude, std::string_view longitude) {
    const std::optional<double> north = parse_degrees(latitude, "NS");
    const std::optional<double> east = parse_degrees(longitude, "EW");
    if (north && east) add_point({*east, *north});
    return north && east;
  }

  // "50.1, 8.2", as a map's site gives it.
  bool add_pair(std::string_view cell, const Heading& heading) {
    const std::vector<std::string_view> words = split(cell, "()[], ;|");
    const bool is_east_first = cell.starts_with('[') || heading.key.starts_with("lon") ||
                               heading.key.starts_with("lng") || heading.key == "xy";
    return words.size() == 2 && add_degrees(words[is_east_first ? 1 : 0], words[is_east_first ? 0 : 1]);
  }

  bool add_wkt(std::string_view cell) {
    namespace model = boost::geometry::model;
    std::string text = upper_case(cell);
    if (text.starts_with("SRID=")) text.erase(0, text.find(';') + 1);
    const std::string kind = text.substr(0, text.find_first_of(" ("));
    if (text.find('(') == std::string::npos ||
        !is_one_of(kind, {"POINT", "MULTIPOINT", "POLYGON", "MULTIPOLYGON", "LINESTRING", "MULTILINESTRING"}))
      return false;
    const auto degrees_of = [](const WktPoint& point) { return Degrees{point.get<0>(), point.get<1>()}; };
    model::multi_point<WktPoint> points;
    model::multi_polygon<WktPolygon> polygons;
    try {
      if (kind == "POINT") boost::geometry::read_wkt(text, points.emplace_back());
      if (kind == "MULTIPOINT") boost::geometry::read_wkt(text, points);
      if (kind == "POLYGON") boost::geometry::read_wkt(text, polygons.emplace_back());
      if (kind == "MULTIPOLYGON") boost::geometry::read_wkt(text, polygons);
    } catch (const boost::geometry::read_wkt_exception&) {
      doubt("this WKT is not well-formed; a cell with commas needs quotation marks");
      return true;
    }
    if (kind.ends_with("LINESTRING")) doubt_line();
    for (const WktPoint& point : points) add_point(degrees_of(point));
    for (WktPolygon& polygon : polygons) {
      polygon.inners().push_back(polygon.outer());
      add_area(polygon.inners(), degrees_of);
    }
    return true;
  }

  void add_feature(std::string_view text, std::size_t line) {
    line_ = line;
    try {
      const Json feature = Json::parse(text);
      const auto geometry = feature.find("geometry");
      if (const std::optional<osm::Id> id = way_of(feature)) {
        closures_.ways.emplace(*id, line);
        return;
      }
      for (std::vector pending{geometry == feature.end() ? &feature : &*geometry}; !pending.empty();) {
        const Json& next = *pending.back();
        pending.pop_back();
        if (next.at("type") != "GeometryCollection") {
          add_geometry(next.at("type").get<std::string>(), next.at("coordinates"));
          continue;
        }
        for (const Json& member : next.at("geometries")) pending.push_back(&member);
      }
    } catch (const Json::exception&) {
      doubt("this feature has no point or polygon as GeoJSON writes them; give it one, or remove it");
    }
  }

  // A road that was exported from OpenStreetMap has its id.
  static std::optional<osm::Id> way_of(const Json& feature) {
    const Json::json_pointer type("/geometry/type");
    if (feature.contains(type) && feature[type] != "LineString" && feature[type] != "MultiLineString")
      return std::nullopt;
    for (const std::string_view path : {"/properties/way", "/properties/osm_id", "/properties/@id", "/id"}) {
      const Json::json_pointer pointer{std::string(path)};
      if (!feature.contains(pointer)) continue;
      const std::string id =
          feature[pointer].is_string() ? feature[pointer].get<std::string>() : feature[pointer].dump();
      if (way_id(id) && (path != "/id" || id.starts_with("way"))) return way_id(id);
    }
    return std::nullopt;
  }

  void add_geometry(const std::string& type, const Json& coordinates) {
    const auto degrees_of = [](const Json& position) {
      return Degrees{position.at(0).get<double>(), position.at(1).get<double>()};
    };
    if (type == "Point") {
      add_point(degrees_of(coordinates));
    } else if (type == "MultiPoint") {
      for (const Json& position : coordinates) add_point(degrees_of(position));
    } else if (type == "Polygon") {
      add_area(coordinates, degrees_of);
    } else if (type == "MultiPolygon") {
      for (const Json& rings : coordinates) add_area(rings, degrees_of);
    } else if (type.ends_with("LineString")) {
      doubt_line();
    } else {
      doubt(fmt::format("GeoJSON has no geometry {}; give a Point or a Polygon", in_quotes(type)));
    }
  }

  Source& source_;
  const Reading reading_{ReadingOptions()};
  Closures closures_;
  std::size_t line_ = 1;
  std::set<std::string> causes_;
};

}  // namespace

Closures read_closures(Source& source) { return ClosureReader(source).read(); }

std::size_t close_edges(Source& closures, const IdIndex& vertices, const std::string& network_file,
                        roads::Network& network) {
  if (geojson_features(closures))
    closures.fail(
        fmt::format("points and polygons need a map, and {} has no coordinates; list its edges as from,to",
                    network_file));
  convert_records(closures);
  const Reading reading({});
  const std::optional<Table> table = reading.find_table(
      closures, [&](const Table& row) { return reading.has(row, Role::from) && reading.has(row, Role::to); });
  const Column from = table ? reading.column_for(*table, Role::from).value_or(0) : 0;
  const Column to = table ? reading.column_for(*table, Role::to).value_or(1) : 1;
  struct Closure {
    std::size_t line = 0;
    bool is_found = false;
  };
  std::map<std::pair<roads::Junction, roads::Junction>, Closure> pairs;
  for (CsvRows row = table ? table->rows() : bare_rows(closures); row.next();) {
    const auto vertex_in = [&](Column column) {
      if (row[column].empty()) row.fail("expected the two ends of an edge, as from,to");
      if (const std::optional<std::size_t> vertex = vertices.find(row[column]))
        return static_cast<roads::Junction>(*vertex);
      row.fail(fmt::format("there is no vertex {} in {}", in_quotes(row[column]), network_file));
    };
    pairs.emplace(std::minmax({vertex_in(from), vertex_in(to)}), Closure{row.line()});
  }
  for (roads::Segment& segment : network.segments) {
    const auto closure = pairs.find(std::minmax({segment.from, segment.to}));
    if (closure == pairs.end()) continue;
    segment.forward = segment.backward = roads::impassable;
    closure->second.is_found = true;
  }
  for (const auto& [ends, closure] : pairs) {
    if (closure.is_found) continue;
    closures.fail(closure.line,
                  fmt::format("there is no edge between {} and {} in {}", in_quotes(vertices[ends.first]),
                              in_quotes(vertices[ends.second]), network_file));
  }
  return pairs.size();
}

}  // namespace minlat
