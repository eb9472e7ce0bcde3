// GeoJSON and ArcGIS JSON both list features with a member "geometry". Their properties or attributes are
// another member.

#include "io/routing/read/features/feature_table.hpp"
#include "io/table/json_records.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// The name of a property, or nothing for the members that every feature has.
std::string_view property_name(std::string_view path) {
  for (const std::string_view holder : {"/properties/", "/attributes/"}) {
    if (path.starts_with(holder)) return path.substr(holder.size());
  }
  const bool is_own = is_one_of(path.substr(0, path.find('/', 1)), {"/id", "/geometry", "/bbox", "/crs",
                                                                    "/links", "/properties", "/attributes"});
  return is_own ? "" : path.substr(1);
}

class FeatureReader {
 public:
  // If some features have an id, the others go by their name or number.
  FeatureReader(FeatureTable& table, bool has_ids)
      : table_(table), properties_(table.properties(), property_name), has_ids_(has_ids) {}

  // `path` is relative to the feature.
  void visit(const JsonEvent& event, std::string_view path) {
    const bool is_scalar = event.kind == JsonEvent::Kind::string || event.kind == JsonEvent::Kind::number;
    if (path.starts_with("/geometry/")) {
      if (is_scalar) visit_geometry(event, path.substr(path.find('/', 1)));
    } else if (path == "/id") {
      if (is_scalar) id_ = trim(event.text);
    } else if (path != "/type" || event.text != "Feature") {
      properties_.visit(event, path);
      if (is_scalar && lower_case(property_name(path)) == "name") name_ = trim(event.text);
    }
  }

  void end_feature(std::size_t line) {
    TableText& cells = table_.properties();
    if (!cells.has("id") && !id_.empty()) cells.set("id", id_);
    if (!cells.has("id") && has_ids_)
      cells.set("id", name_.empty() ? std::to_string(cells.rows() + 1) : name_);
    const bool is_point = is_one_of(shape_, {"", "Point"}) || (shape_ == "MultiPoint" && numbers_ <= 3);
    table_.end_feature(
        line, is_point && numbers_ <= 4 ? "Point" : shape_,
        numbers_ < 2 ? std::vector<std::string_view>() : std::vector<std::string_view>{x_, y_});
    shape_ = id_ = name_ = x_ = y_ = "";
    numbers_ = 0;
  }

 private:
  void visit_geometry(const JsonEvent& event, std::string_view path) {
    if (path == "/type") {
      shape_ = event.text;
    } else if (path == "/x" || path == "/y") {
      (path == "/x" ? x_ : y_) = event.text;
      ++numbers_;
    } else if (path.ends_with("/*") && path.find("/bbox/") == std::string_view::npos) {
      if (numbers_ < 2) (numbers_ == 0 ? x_ : y_) = event.text;
      ++numbers_;
      if (path.starts_with("/rings")) shape_ = "Polygon";
      if (path.starts_with("/paths")) shape_ = "LineString";
      if (path.starts_with("/points")) shape_ = "MultiPoint";
    }
  }

  FeatureTable& table_;
  RecordCells properties_;
  bool has_ids_;
  std::string shape_, id_, name_, x_, y_;
  std::size_t numbers_ = 0;  // in the geometry
};

// What must be known before the first feature is read, and may stand after the last.
struct FeatureSurvey {
  std::string system;
  bool has_ids = false;
  bool is_geojson = false;

  void visit(const JsonEvent& event) {
    const std::string_view path = event.path;
    if ((event.kind != JsonEvent::Kind::number && event.kind != JsonEvent::Kind::string) ||
        trim(event.text).empty())
      return;
    for (const char* ending : {"/crs/properties/name", "/crs/properties/code", "/spatialReference/wkid",
                               "/spatialReference/latestWkid"}) {
      if (path.ends_with(ending)) system = event.text;
    }
    if (path.ends_with("/spatialReference/wkt") && system.empty()) system = event.text;
    is_geojson |= path.ends_with("/type") && is_one_of(event.text, {"Feature", "FeatureCollection"});
    if (const std::size_t star = path.find('*'); !has_ids && star != std::string_view::npos)
      has_ids = is_one_of(lower_case(path.substr(star + 1)), {"/id", "/properties/id"});
  }
};

}  // namespace

Conversion convert_json(Source& source, const Reading& reading) {
  FeatureSurvey survey;
  const std::optional<RecordList> records =
      RecordList::find(source, [&](const JsonEvent& event) { survey.visit(event); });
  if (!records) {
    if (survey.is_geojson) source.fail(1, "there is no FeatureCollection with features");
    return Conversion::none;
  }
  const auto has = [&](std::string_view start) {
    return std::ranges::any_of(records->members(),
                               [=](const std::string& path) { return path.starts_with(start); });
  };
  if (!has("/geometry/") || (!survey.is_geojson && !has("/attributes/") && survey.system.empty())) {
    records->convert();
    return Conversion::records;
  }
  FeatureTable table(source, survey.system);
  FeatureReader reader(table, survey.has_ids);
  records->walk([&](const JsonEvent& event, std::string_view path) { reader.visit(event, path); },
                [&](std::size_t line) { reader.end_feature(line); });
  std::move(table).write(reading);
  return Conversion::features;
}

}  // namespace minlat
