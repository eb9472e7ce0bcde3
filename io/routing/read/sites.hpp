#pragma once

#include <limits>
#include <map>
#include <optional>
#include <variant>
#include <vector>

#include "io/routing/problem.hpp"
#include "io/routing/read/depot_names.hpp"
#include "io/table/values.hpp"
#include "io/text/id_list.hpp"
#include "io/text/limits.hpp"
#include "io/units/time_column.hpp"

namespace minlat {

// A place's number in its file, before the origin and the stops are chosen.
using Site = std::int32_t;

struct Edge {
  Site from = 0, to = 0;
  double length = 0;
  std::uint32_t line = 0;
};
using Edges = std::vector<Edge>;

// How readers mark a pair without a way in a matrix, until `price_unreachable_pairs` has run.
inline constexpr double no_way = std::numeric_limits<double>::infinity();

// What some stops ask for, by row. A column is empty if the file lacks it.
struct StopFacts {
  std::vector<Site> sites;     // by row; empty if each site has the row of its number
  std::vector<double> weight;  // negative where it is not given
  std::vector<double> demand, penalty;
  TimeColumn service, release, deadline, start_by;
  WordColumn skill, crew;
  bool has_usual_service = false;  // one time for all, which says nothing about the bases
};

// A fleet is the crews as a file gives them, by row.
struct Fleet {
  struct Row {
    std::string id;                     // empty for crews that are alike
    Crew crew;                          // with sites for nodes, and without times or skills
    std::vector<std::string> skills{};  // in folded case
    std::size_t line = 0;
  };

  std::string file;
  std::vector<Row> rows;
  TimeColumn available, until, hours;
};

// What a file says, whatever its format.
struct Sites {
  std::string name;
  std::string file;  // that the ids come from
  IdIndex ids;
  std::variant<PointMetric, MatrixMetric, Edges, roads::Network> geometry;
  Places places;
  std::optional<MeasureUnit> unit;  // of the distances, which may be times
  bool states_unit = false;         // in its cells or its header
  StopFacts facts;
  std::optional<Site> depot;  // if the file says which site is the origin
  Site first = 0;             // the origin if nothing says so: the first row, or the root of a tree
  std::map<Site, DepotLikeness> called_depot;  // by a column other than the ids
  std::optional<Fleet> fleet;                  // if the file has one
  bool has_typed_coordinates = false;          // from a table, and not confirmed by a flag
  bool takes_rounding = false;                 // whether --rounding applies
};

// Appends a place to `sites.places`, in degrees. Fails if it is not on the globe.
void add_place_on_globe(Sites& sites, double latitude, double longitude, const Source& source,
                        std::size_t line);
// Great-circle distances between places on the globe.
PointMetric great_circles(const Places& places);

// For reserving memory: growing it step by step takes as long as reading.
std::size_t most_rows(const Source& source);

// Programs write the greatest number that they have for a pair without a way.
inline bool is_sentinel(double entry) { return entry > limits::magnitude; }

// The greatest entry but for `no_way`.
double longest_entry(const MatrixMetric& matrix);

// Fails if a matrix of that many places is past the limit.
void check_matrix_size(std::size_t nodes, const Source& source, std::size_t line);

}  // namespace minlat
