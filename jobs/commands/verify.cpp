
#include "io/output/sink.hpp"
#include "io/routing/audit.hpp"
#include "io/scheduling/audit.hpp"
#include "io/scheduling/claim.hpp"
#include "jobs/commands/commands.hpp"

namespace minlat {

int verify(const VerifyOptions& options) {
  Source source = read_source(options.problem.file, options.problem);
  const Source result = read_source(options.result_file);
  const std::vector<Check> checks =
      scheduling::holds_schedule(result) || scheduling::holds_jobs(source, options.problem)
          ? audit(pose_jobs(std::move(source), options.problem), result)
          : audit(pose_problem(std::move(source), options.problem), result);
  write_standard_output([&](Sink& sink) {
    for (const Check& check : checks) sink.print("{}: {}\n", check.passed ? "ok" : "wrong", check.sentence);
  });
  return std::ranges::all_of(checks, &Check::passed) ? 0 : 1;
}

}  // namespace minlat
