#include <fmt/format.h>

#include "io/routing/read/readers.hpp"
#include "io/table/json_records.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// EPSG's systems from 4000 to 4999 and these few newer ones are in degrees. Their datums differ by too little
// to matter for a route.
bool is_in_degrees(std::string_view system) {
  const std::string_view code = system.substr(system.find_last_of(":/") + 1);
  return code.starts_with("CRS8") || (code.size() == 4 && code.starts_with('4')) ||
         is_one_of(code, {"6318", "6668", "7844"});
}

class FeatureReader {
 public:
  // If some features have an id, the others go by their name or number.
  FeatureReader(const Source& source, bool has_ids)
      : source_(source),
        table_(source.name, source.text.size() / 10),
        properties_(table_),
        has_ids_(has_ids) {
    for (const char* column : {feature_latitude, feature_longitude}) table_.set(column, "");
  }

  // `path` is relative to the feature.
  void visit(const JsonEvent& event, std::string_view path) {
    using enum JsonEvent::Kind;
    constexpr std::string_view properties = "/properties";
    const bool is_scalar = event.kind == string || event.kind == number;
    if (path.empty()) {
      if (event.kind != object && event.kind != end) source_.fail(event.line, "a feature is not an object");
      event.kind == object ? begin_feature(event.line) : end_feature();
    } else if (path.starts_with("/geometry/coordinates/*") && event.kind == number) {
      coordinates_.emplace_back(event.text);
    } else if (path == "/geometry/type") {
      type_ = event.text;
    } else if (path == "/id" && is_scalar) {
      id_ = trim(event.text);
    } else if (path.starts_with(properties) && path.size() > properties.size()) {
      path.remove_prefix(properties.size());
      // What lies within a property must not pass for one.
      if (path.find('/', 1) == path.find("/*", 1)) properties_.visit(event, path);
      if (is_scalar && lower_case(path) == "/name") name_ = trim(event.text);
    }
  }

  TableText take() && { return std::move(table_); }

 private:
  void begin_feature(std::size_t line) {
    line_ = line;
    coordinates_.clear();
    type_ = id_ = name_ = "";
  }

  void end_feature() {
    const std::string number = std::to_string(table_.rows() + 1);
    if (!is_one_of(type_, {"Point", "MultiPoint"}) || coordinates_.size() < 2 ||
        (type_ != "Point" && coordinates_.size() > 3)) {
      source_.fail(line_,
                   fmt::format("feature {} is not a Point with a longitude and a latitude{}", number,
                               is_one_of(type_, {"", "Point"}) ? "" : "; its type is " + in_quotes(type_)));
    }
    table_.set(feature_longitude, coordinates_[0]);
    table_.set(feature_latitude, coordinates_[1]);
    if (!table_.has("id") && !id_.empty()) table_.set("id", id_);
    if (!table_.has("id") && has_ids_) table_.set("id", name_.empty() ? number : name_);
    table_.end_row(line_);
  }

  const Source& source_;
  TableText table_;
  RecordCells properties_;
  bool has_ids_;
  std::size_t line_ = 0;
  std::string type_, id_, name_;
  std::vector<std::string> coordinates_;
};

}  // namespace

void convert_geojson(Source& source) {
  constexpr std::string_view features = "/features/*";
  bool has_ids = false;
  walk_json(source, [&](const JsonEvent& event) {
    if (event.path == "/crs/properties/name" && !is_in_degrees(event.text))
      source.fail(event.line,
                  fmt::format("the coordinates are in {}; export them as WGS 84", in_quotes(event.text)));
    const bool is_filled = event.kind == JsonEvent::Kind::number ||
                           (event.kind == JsonEvent::Kind::string && !trim(event.text).empty());
    if (is_filled && event.path.starts_with(features) && !has_ids)
      has_ids = is_one_of(lower_case(event.path.substr(features.size())), {"/id", "/properties/id"});
  });
  FeatureReader reader(source, has_ids);
  walk_json(source, [&](const JsonEvent& event) {
    if (event.path.starts_with(features)) reader.visit(event, event.path.substr(features.size()));
  });
  TableText table = std::move(reader).take();
  if (table.rows() == 0) source.fail(1, "the FeatureCollection has no features");
  std::move(table).write_to(source);
}

}  // namespace minlat
