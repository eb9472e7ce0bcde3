#pragma once

#include <optional>

#include "io/text/csv_rows.hpp"

// The file of --closed-roads is GeoJSON, a table, or a list without a header.
namespace minlat {

// The features of a GeoJSON document, or else the whole of it, each with its line.
using FeatureTexts = std::vector<std::pair<std::string_view, std::size_t>>;

// Nothing unless the source is GeoJSON. Any other list of records becomes a table.
std::optional<FeatureTexts> convert_unless_geojson(Source& source);

CsvRows bare_rows(const Source& source);

}  // namespace minlat
