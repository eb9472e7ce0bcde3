#pragma once

#include "io/routing/read_problem.hpp"

namespace minlat {

// The files of --stops and --crews.
struct SideFiles {
  std::optional<Source> stops, crews;
};

// Reads the files, chooses the bases and the stops, and applies the flags.
Problem make_problem(Source& source, SideFiles side, const ProblemOptions& options);

std::string name_from_path(const std::string& path);

}  // namespace minlat
