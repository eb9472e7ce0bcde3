#include <boost/geometry/geometries/geometries.hpp>
#include <boost/geometry/io/wkt/read.hpp>
#include <boost/geometry/strategies/strategies.hpp>

#include "io/roads/closures/closure_list.hpp"
#include "io/text/strings.hpp"

namespace minlat {

bool add_wkt(std::string_view cell, ClosureList& list) {
  namespace model = boost::geometry::model;
  // The third coordinate lets WKT have heights.
  using WktPoint = model::point<double, 3, boost::geometry::cs::cartesian>;
  using WktPolygon = model::polygon<WktPoint>;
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
    list.doubt("this WKT is not well-formed; a cell with commas needs quotation marks");
    return true;
  }
  if (kind.ends_with("LINESTRING")) list.doubt_line();
  for (const WktPoint& point : points) list.add_point(degrees_of(point));
  for (WktPolygon& polygon : polygons) {
    polygon.inners().push_back(polygon.outer());
    list.add_area(rings_of(polygon.inners(), degrees_of));
  }
  return true;
}

}  // namespace minlat
