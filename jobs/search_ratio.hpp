#pragma once

#include "io/read_problem.hpp"
#include "jobs/process.hpp"
#include "jobs/run_options.hpp"

namespace minlat {

struct SearchRatioOptions {
  ProblemOptions problem;
  Settings settings;
  RunOptions run;  // without checkpoints
};

void add_search_ratio_flags(CLI::App& command, SearchRatioOptions& options);

int find_search_ratio(const Process& process, const SearchRatioOptions& options);

}  // namespace minlat
