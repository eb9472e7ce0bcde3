#pragma once

#include "io/routing/read_problem.hpp"
#include "io/scheduling/problem.hpp"
#include "io/text/source.hpp"

namespace minlat::scheduling {

// Whether a file lists jobs, and not places.
bool holds_jobs(const Source& source, const ReadingOptions& options);

// Reads any kind of file of jobs. Throws InputError, or UsageError for flags that pose a routing problem.
JobProblem read_jobs(Source& source, const ProblemOptions& options);

}  // namespace minlat::scheduling
