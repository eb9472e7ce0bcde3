#include "io/output/sink.hpp"
#include "io/routing/audit.hpp"
#include "io/scheduling/audit.hpp"
#include "io/scheduling/claim.hpp"
#include "jobs/commands/commands.hpp"

namespace minlat {

std::vector<Check> checks_of(const VerifyOptions& options, const Warn& warn) {
  Source source = read_source(options.problem.file, options.problem);
  const Source result = read_result_source(options.result_file, options.problem);
  // A list of a network's vertices may well have a column of durations.
  if (scheduling::holds_schedule(result) ||
      (options.problem.roads_file.empty() && scheduling::holds_jobs(source, options.problem)))
    return audit(pose_jobs(std::move(source), options.problem, warn), result);
  return audit(pose_problem(std::move(source), supervised(options.problem, std::nullopt, true), warn),
               result);
}

int verify(const VerifyOptions& options) {
  const std::vector<Check> checks = checks_of(options, tell_warning);
  write_standard_output([&](Sink& sink) {
    for (const Check& check : checks) sink.print("{}: {}\n", check.passed ? "ok" : "wrong", check.sentence);
  });
  return std::ranges::all_of(checks, &Check::passed) ? 0 : 1;
}

}  // namespace minlat
