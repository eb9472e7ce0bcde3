#include "jobs/verify.hpp"

#include <CLI/App.hpp>

#include "io/audit.hpp"
#include "io/write/sink.hpp"
#include "jobs/problem_flags.hpp"

namespace minlat {

void add_verify_flags(CLI::App& command, VerifyOptions& options) {
  add_problem_flags(command, options.problem);
  command.add_option("RESULT", options.result_file, "A JSON result or a TSPLIB tour")
      ->required()
      ->type_name("");
}

int verify(const VerifyOptions& options) {
  const Problem problem = pose_problem(options.problem);
  const std::vector<Check> checks = audit(problem, read_source(options.result_file));
  write_standard_output([&](Sink& sink) {
    for (const Check& check : checks) sink.print("{}: {}\n", check.passed ? "ok" : "wrong", check.sentence);
  });
  return std::ranges::all_of(checks, &Check::passed) ? 0 : 1;
}

}  // namespace minlat
