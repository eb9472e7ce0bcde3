#include "io/roads/closures/closure_file.hpp"

#include "io/table/json_records.hpp"
#include "io/text/strings.hpp"

namespace minlat {

std::optional<FeatureTexts> convert_unless_geojson(Source& source) {
  FeatureTexts features;
  std::string type;
  std::size_t line = 1;
  const std::optional<RecordList> records = RecordList::find(source, [&](const JsonEvent& event) {
    if (event.path == "/type" && event.kind == JsonEvent::Kind::string) type = event.text;
    if (event.path != "/features/*") return;
    if (event.kind == JsonEvent::Kind::end) features.emplace_back(event.text, line);
    line = event.line;
  });
  if (type == "FeatureCollection") return features;
  if (is_one_of(type, {"Feature", "Point", "MultiPoint", "Polygon", "MultiPolygon", "LineString",
                       "MultiLineString", "GeometryCollection"}))
    return FeatureTexts{{source.text, 1}};
  if (records) records->convert();
  return std::nullopt;
}

// Without a header, the delimiter is the first that the first row has.
CsvRows bare_rows(const Source& source) {
  for (const char delimiter : csv_delimiters) {
    if (CsvRows first(source, delimiter); first.next() && first.size() > 1 && !first[0].starts_with('#'))
      return {source, delimiter};
  }
  return {source, ','};
}

}  // namespace minlat
