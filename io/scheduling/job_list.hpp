#pragma once

#include "engine/scheduling/model/jobs.hpp"
#include "io/routing/read_problem.hpp"
#include "io/table/columns.hpp"
#include "io/text/id_index.hpp"

// The readers of jobs: jobs_table.cpp and project_files.cpp.
namespace minlat::scheduling {

// What a file says. Its arcs may still hold a cycle.
struct JobList {
  Jobs jobs;
  IdIndex ids;
  std::vector<std::size_t> lines;  // by job: where its precedences are given
};

JobList read_jobs_table(Table& table, Source& source, Reading& reading);

bool looks_like_psplib(const Source& source);
JobList read_psplib(Source& source);

bool looks_like_patterson(const Source& source);
JobList read_patterson(Source& source);

}  // namespace minlat::scheduling
