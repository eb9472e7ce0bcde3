#pragma once

#include "io/routing/read/readers.hpp"
#include "io/table/table_text.hpp"

namespace minlat {

// A feature table has a row for each map feature: its place, in columns whose headings say so, and its
// properties.
class FeatureTable {
 public:
  // `system` names the coordinate reference system, and is empty for degrees.
  explicit FeatureTable(Source& source, std::string system = "");

  TableText& properties() { return table_; }
  // `shape` is "Point" or the name of another, whose first vertex is then given. Without two coordinates, the
  // feature has no place.
  void end_feature(std::size_t line, std::string_view shape,
                   const std::vector<std::string_view>& coordinates);
  // Replaces the text of the source. Properties give the places if the user chose them, or the shapes cannot.
  void write(const Reading& reading) &&;

 private:
  enum class System : std::uint8_t { degrees, web_mercator, utm, unknown };

  static System system_named(std::string_view name);

  Source& source_;
  TableText table_;
  std::string system_name_;
  System system_;
  bool has_points_ = false, has_other_shapes_ = false;
};

// The two halves of `convert_to_table`: for records, GeoJSON and ArcGIS JSON, and for KML and GPX.
Conversion convert_json(Source& source, const Reading& reading);
void convert_placemarks(Source& source, const Reading& reading);

}  // namespace minlat
