#pragma once

#include "io/routing/read/sites.hpp"
#include "io/routing/read_problem.hpp"

// The file of --crews.
namespace minlat {

// The skills in a cell of a crew or a stop, in the form in which they are compared.
std::vector<std::string> skills_in(std::string_view cell);

// What the columns of the stops are judged by, before anything else is read.
CrewTraits survey_crews(Source& source, Reading& reading);

// It adds the places that the rows give to `sites`.
Fleet read_crews(Source& source, Reading& reading, Sites& sites, const ProblemOptions& options);

}  // namespace minlat
