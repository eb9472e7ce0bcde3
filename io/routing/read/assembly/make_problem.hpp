#pragma once

#include "io/roads/roads_file.hpp"
#include "io/routing/read_problem.hpp"

namespace minlat {

// These are the files of --stops, --crews, --roads and --closed-roads.
struct SideFiles {
  std::optional<Source> stops, crews;
  std::optional<RoadsFile> roads;
  std::optional<Source> closures;
};

// Reads the files, chooses the bases and the stops, and applies the flags.
Problem make_problem(Source& source, SideFiles side, const ProblemOptions& options);

}  // namespace minlat
