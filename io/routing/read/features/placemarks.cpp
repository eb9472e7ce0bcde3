#include <fmt/format.h>

#include "io/routing/read/readers.hpp"
#include "io/table/table_text.hpp"
#include "io/text/strings.hpp"
#include "io/text/xml.hpp"

namespace minlat {
namespace {

void set_text_children(pugi::xml_node parent, std::initializer_list<std::string_view> names,
                       TableText& table) {
  for (const std::string_view name : names) {
    if (const pugi::xml_node child = child_named(parent, name)) table.set(name, trim(child.text().get()));
  }
}

void add_kml(Xml& xml, Source& source, TableText& table) {
  std::vector<std::string> skipped;
  for (const pugi::xml_node placemark : elements_named(xml.root(), "Placemark")) {
    const std::size_t line = xml.line_of(placemark);
    const std::vector<pugi::xml_node> points = elements_named(placemark, "Point");
    if (points.empty()) {
      skipped.emplace_back(
          child_named(placemark, "name").text().as_string(fmt::format("on line {}", line).c_str()));
      continue;
    }
    const std::vector<std::string_view> numbers =
        split(child_named(points.front(), "coordinates").text().get(), ", \t\n");
    if (points.size() > 1 || numbers.size() < 2 || numbers.size() > 3)
      source.fail(line, "this Placemark is not one Point with a longitude and a latitude");
    table.set(feature_longitude, numbers[0]);
    table.set(feature_latitude, numbers[1]);
    set_text_children(placemark, {"name", "description"}, table);
    for (const pugi::xml_node data : elements_named(placemark, "Data"))
      table.set(data.attribute("name").value(), trim(child_named(data, "value").text().get()));
    for (const pugi::xml_node data : elements_named(placemark, "SimpleData"))
      table.set(data.attribute("name").value(), trim(data.text().get()));
    table.end_row(line);
  }
  if (!skipped.empty())
    source.warn(fmt::format("only points are stops, which leaves out {}", listed(skipped)));
}

void add_gpx(Xml& xml, Source& source, TableText& table) {
  std::vector<pugi::xml_node> points = elements_named(xml.root(), "wpt");
  std::vector<pugi::xml_node> on_routes = elements_named(xml.root(), "rtept");
  if (!points.empty() && !on_routes.empty())
    source.warn("the waypoints are the stops, and the points of its routes are left out");
  if (points.empty()) points = std::move(on_routes);
  for (const pugi::xml_node point : points) {
    table.set(feature_latitude, point.attribute("lat").as_string("?"));
    table.set(feature_longitude, point.attribute("lon").as_string("?"));
    set_text_children(point, {"name", "type", "desc"}, table);
    for (const pugi::xml_node extension : child_named(point, "extensions").children())
      table.set(local_name(extension.name()), trim(extension.text().get()));
    table.end_row(xml.line_of(point));
  }
}

}  // namespace

void convert_placemarks(Source& source) {
  if (lower_case(source.text.substr(0, 1000)).find("<html") != std::string::npos)
    source.fail(1, "this is a web page; export its table as CSV");
  TableText table(source.name, source.text.size() / 10);
  for (const char* column : {feature_latitude, feature_longitude}) table.set(column, "");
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
  if (table.rows() == 0)
    source.fail(1, kind == "kml" ? "there is no Placemark with a Point"
                                 : "there are no waypoints; the points of a track are no stops");
  std::move(table).write_to(source);
}

}  // namespace minlat
