#include <fmt/format.h>

#include <set>

#include "io/routing/read/features/feature_table.hpp"
#include "io/text/strings.hpp"
#include "io/text/xml.hpp"

namespace minlat {
namespace {

// An element with text is a property, and one with elements gives the innermost of those.
void set_properties(pugi::xml_node element, TableText& table) {
  std::vector<pugi::xml_node> leaves = innermost_elements(element);
  if (leaves.empty() && !trim(element.text().get()).empty()) leaves = {element};
  for (const pugi::xml_node leaf : leaves) {
    const std::string_view name = leaf.attribute("name").value();
    table.set(name.empty() ? local_name(leaf.name()) : name, trim(leaf.text().get()));
  }
}

// The name of the element that holds a placemark's first coordinates, unless there are several.
std::string_view shape_of(const std::vector<pugi::xml_node>& coordinates) {
  if (coordinates.empty()) return "";
  const std::string_view holder = local_name(coordinates.front().parent().name());
  return holder == "LinearRing"                        ? "Polygon"
         : holder == "Point" && coordinates.size() > 1 ? "MultiPoint"
                                                       : holder;
}

void add_kml(Xml& xml, Source& source, FeatureTable& table) {
  for (const pugi::xml_node link : elements_named(xml.root(), "NetworkLink"))
    source.doubt(
        xml.line_of(link),
        fmt::format("the NetworkLink to {} is not followed; save its placemarks in this file, or delete it",
                    in_quotes(trim(child_named(child_named(link, "Link"), "href").text().get()))));
  std::size_t paths = 0;
  for (const pugi::xml_node placemark : elements_named(xml.root(), "Placemark")) {
    const std::size_t line = xml.line_of(placemark);
    // A point beside other shapes is where their label stands.
    const std::vector<pugi::xml_node> points = elements_named(placemark, "Point");
    const std::vector<pugi::xml_node> coordinates =
        elements_named(points.size() == 1 ? points.front() : placemark, "coordinates");
    const std::string_view shape = shape_of(coordinates);
    const pugi::xml_node data = child_named(placemark, "ExtendedData");
    if (data.empty() && (shape == "LineString" || !elements_named(placemark, "Track").empty())) {
      ++paths;
      continue;
    }
    const std::vector<std::string_view> numbers =
        split(coordinates.empty() ? "" : coordinates.front().text().get(), ", \t\n");
    if (shape == "Point" && (numbers.size() < 2 || numbers.size() > 3))
      source.fail(line, "this Placemark is not one Point with a longitude and a latitude");
    for (const char* name : {"name", "description"}) {
      if (const pugi::xml_node child = child_named(placemark, name))
        table.properties().set(name, trim(child.text().get()));
    }
    for (const pugi::xml_node item : data.children()) {
      if (local_name(item.name()) == "Data") {
        table.properties().set(item.attribute("name").value(), trim(child_named(item, "value").text().get()));
      } else if (item.type() == pugi::node_element) {
        set_properties(item, table.properties());
      }
    }
    table.end_feature(line, shape, numbers);
  }
  if (paths > 0) source.note(fmt::format("paths without data are no stops, which leaves out {}", paths));
}

void add_gpx(Xml& xml, Source& source, FeatureTable& table) {
  const auto place_of = [](pugi::xml_node point) {
    return std::vector<std::string_view>{point.attribute("lon").as_string("?"),
                                         point.attribute("lat").as_string("?")};
  };
  const std::vector<pugi::xml_node> waypoints = elements_named(xml.root(), "wpt");
  const std::vector<pugi::xml_node> on_routes = elements_named(xml.root(), "rtept");
  std::set<std::vector<std::string_view>> places;
  for (const pugi::xml_node point : waypoints.empty() ? on_routes : waypoints) {
    for (const pugi::xml_node child : point.children()) {
      // These tell how the place was measured or is drawn.
      if (child.type() == pugi::node_element &&
          !is_one_of(child.name(), {"ele", "time", "magvar", "geoidheight", "src", "link", "url", "urlname",
                                    "sym", "fix", "sat", "hdop", "vdop", "pdop", "ageofdgpsdata", "dgpsid"}))
        set_properties(child, table.properties());
    }
    table.end_feature(xml.line_of(point), "Point", place_of(point));
    if (!on_routes.empty()) places.insert(place_of(point));
  }
  const auto other = std::ranges::find_if(
      on_routes, [&](pugi::xml_node point) { return !places.contains(place_of(point)); });
  if (other != on_routes.end())
    source.doubt(xml.line_of(*other),
                 "the stops could be the waypoints or the points of the routes; delete the one or the other");
}

}  // namespace

void convert_placemarks(Source& source, const Reading& reading) {
  if (const std::string head = lower_case(source.text.substr(0, 1000));
      head.find("<html") < std::min(head.find("<kml"), head.find("<gpx")))
    source.fail(1, "this is a web page; export its table as CSV");
  FeatureTable table(source);
  Xml xml(source);
  const std::string_view kind = local_name(xml.root().name());
  if (kind == "kml") {
    add_kml(xml, source, table);
  } else if (kind == "gpx") {
    add_gpx(xml, source, table);
  } else {
    source.fail(1,
                fmt::format("this is XML of the kind {}, and minlat reads only KML and GPX; export it as CSV",
                            in_quotes(kind)));
  }
  if (table.properties().rows() == 0) {
    source.remarks.refuse_doubts();
    source.fail(1, kind == "kml" ? "there is no Placemark with a Point"
                                 : "there are no waypoints; the points of a track are no stops");
  }
  std::move(table).write(reading);
}

}  // namespace minlat
