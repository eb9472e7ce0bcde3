#pragma once

#include <string>
#include <utility>
#include <vector>

#include "engine/ptas/oracles/segmented_tsp.hpp"
#include "io/result/checks.hpp"
#include "io/routing/read_problem.hpp"
#include "io/scheduling/read_jobs.hpp"
#include "io/table/open_source.hpp"
#include "jobs/session/progress.hpp"
#include "jobs/session/session.hpp"

// These are the commands and their options. Each has a file in this folder, and returns its exit code.
namespace minlat {

struct SolveOptions {
  ProblemOptions problem;
  RunOptions run;
  std::string initial;     // empty for none
  bool continues = false;  // from the checkpoint, if that exists
};
int find_routes(const Process& process, const SolveOptions& options);
int schedule(const Process& process, const SolveOptions& options);
int find_search_ratio(const Process& process, const SolveOptions& options);

struct ResumeOptions {
  std::string file;
  RunOptions run;
};
int resume(const Process& process, const ResumeOptions& options);

struct InspectOptions {
  std::string file;
  Outputs outputs{.files = {}, .warn = tell_warning};
};
int inspect(const InspectOptions& options);

struct VerifyOptions {
  ProblemOptions problem;
  std::string result_file;
};
// Prints the verdict. The exit code is 0 if the result is right, and 1 if not.
int verify(const VerifyOptions& options);
std::vector<Check> checks_of(const VerifyOptions& options, const Warn& warn);

struct MatrixOptions {
  ProblemOptions problem;
  std::string output;  // empty for standard output
  std::optional<int> threads;
  bool quiet = false;
};
// Writes the travel times between all places.
int write_matrix(const Process& process, const MatrixOptions& options);

struct PlanOptions {
  ProblemOptions problem;
  Settings settings;
  int threads = 0;  // 0 for every core that this process may use
  bool json = false;
};
// Prints what an exhaustive run would guarantee and cost.
int plan(const PlanOptions& options);

struct SegmentsOptions {
  ProblemOptions problem;
  Settings settings;
  std::vector<double> deadlines;
  Counts counts;
  bool json = false;
};
// Asks an oracle one question and prints its answer, which may be no.
int segments(const SegmentsOptions& options);

// The functions below read a problem, and pass on its warnings.
template <class Posed>
Posed with_warnings_told(Posed problem, const Warn& warn) {
  for (const std::string& warning : problem.warnings) warn(warning);
  return problem;
}

inline Problem pose_problem(const ProblemOptions& options, const Warn& warn = tell_warning) {
  return with_warnings_told(read_problem(options), warn);
}

inline Problem pose_problem(Source source, const ProblemOptions& options, const Warn& warn = tell_warning) {
  return with_warnings_told(read_problem(source, options), warn);
}

inline scheduling::JobProblem pose_jobs(Source source, const ProblemOptions& options,
                                        const Warn& warn = tell_warning) {
  return with_warnings_told(scheduling::read_jobs(source, options), warn);
}

}  // namespace minlat
