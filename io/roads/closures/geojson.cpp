#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "io/roads/closures/closure_list.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

using Json = nlohmann::json;

// A road that was exported from OpenStreetMap has its id.
std::optional<osm::Id> way_of(const Json& feature) {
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

void add_geometry(const std::string& type, const Json& coordinates, ClosureList& list) {
  const auto degrees_of = [](const Json& position) {
    return Degrees{position.at(0).get<double>(), position.at(1).get<double>()};
  };
  if (type == "Point") {
    list.add_point(degrees_of(coordinates));
  } else if (type == "MultiPoint") {
    for (const Json& position : coordinates) list.add_point(degrees_of(position));
  } else if (type == "Polygon") {
    list.add_area(rings_of(coordinates, degrees_of));
  } else if (type == "MultiPolygon") {
    for (const Json& rings : coordinates) list.add_area(rings_of(rings, degrees_of));
  } else if (type.ends_with("LineString")) {
    list.doubt_line();
  } else {
    list.doubt(fmt::format("GeoJSON has no geometry {}; give a Point or a Polygon", in_quotes(type)));
  }
}

}  // namespace

void add_geojson(std::string_view text, ClosureList& list) {
  try {
    const Json feature = Json::parse(text);
    const auto geometry = feature.find("geometry");
    if (const std::optional<osm::Id> id = way_of(feature)) return list.add_way(*id);
    for (std::vector pending{geometry == feature.end() ? &feature : &*geometry}; !pending.empty();) {
      const Json& next = *pending.back();
      pending.pop_back();
      if (next.at("type") != "GeometryCollection") {
        add_geometry(next.at("type").get<std::string>(), next.at("coordinates"), list);
        continue;
      }
      for (const Json& member : next.at("geometries")) pending.push_back(&member);
    }
  } catch (const Json::exception&) {
    list.doubt("this feature has no point or polygon as GeoJSON writes them; give it one, or remove it");
  }
}

}  // namespace minlat
