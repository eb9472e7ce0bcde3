#pragma once

#include "io/routing/read/sites.hpp"
#include "io/routing/read_problem.hpp"
#include "io/table/columns.hpp"
#include "io/table/headers.hpp"

// One reader for each kind of input, each in the file of its name.
namespace minlat {

// Tells the kind of input by its contents, and reads it.
Sites read_sites(Source& source, Reading& reading, const ProblemOptions& options);
// Fails with the reason why a text is no table that can be read, if it finds a better one than "no matrix".
void explain_unread_text(const Source& source, const Reading& reading);

Sites read_points(Columns& columns, const ProblemOptions& options);
Sites read_links(Columns& columns, const ProblemOptions& options);

// The vertices of the file of --roads, as a table of edges or in the format of DIMACS.
Sites read_network(Source& source, Reading& reading, const Speed& speed);
bool looks_like_dimacs(const Source& source);
Sites read_dimacs(const Source& source);

Sites read_matrix_csv(Source& source, const ProblemOptions& options);
bool looks_like_json_matrix(const Source& source);
Sites read_json_matrix(Source& source);

Sites read_tsplib(Source& source, const ProblemOptions& options);
bool looks_like_solomon(const Source& source);
Sites read_solomon(Source& source, const ProblemOptions& options);
bool looks_like_cordeau(const Source& source);
Sites read_cordeau(Source& source, const ProblemOptions& options);

// Turns JSON records, GeoJSON, ArcGIS JSON, KML or GPX into a table, and leaves any other text alone. The
// places of features are in the columns lon and lat, or x (m) and y (m).
enum class Conversion : std::uint8_t { none, records, features };
Conversion convert_to_table(Source& source, const Reading& reading);

// The rows of a file that lists some of the sites, such as that of --stops. `prefix` is that of
// Columns::finish.
StopFacts read_stops(Source& source, Reading& reading, const Sites& sites, std::string_view prefix);

}  // namespace minlat
