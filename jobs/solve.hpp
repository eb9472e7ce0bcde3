#pragma once

#include "io/read_problem.hpp"
#include "jobs/process.hpp"
#include "jobs/run_options.hpp"

namespace minlat {

struct SolveOptions {
  ProblemOptions problem;
  Settings settings;
  RunOptions run;
  std::string initial;     // empty for none
  bool continues = false;  // from the checkpoint, if that exists
};

void add_solve_flags(CLI::App& command, SolveOptions& options);

int solve(const Process& process, const SolveOptions& options);

}  // namespace minlat
