#include <fmt/format.h>

#include "io/routing/write/formats.hpp"
#include "io/text/limits.hpp"
#include "io/text/strings.hpp"
#include "jobs/commands/commands.hpp"

namespace minlat {

int write_matrix(const Process& process, const MatrixOptions& options) {
  ProblemOptions posing = supervised(options.problem, process.world, options.threads, options.quiet);
  posing.reads_only_travel = true;
  if (!options.output.empty()) {
    if (!lower_case(options.output).ends_with(".csv"))
      throw UsageError(fmt::format("--output {}: the name must end in .csv", options.output));
    check_output_path(options.output, {posing.file, posing.stops_file, posing.crews_file, posing.roads_file,
                                       posing.closed_roads_file});
  }
  const Problem problem = pose_problem(posing);
  if (std::cmp_greater(problem.instance.nodes(), limits::matrix_nodes))
    throw InputError(posing.file,
                     fmt::format("a matrix of {} places is past the limit of {}; list fewer in --stops",
                                 problem.instance.nodes(), limits::matrix_nodes));
  if (!options.quiet) {
    for (const std::string& reading : problem.report.readings) tell("note: " + reading);
    const auto* const matrix = std::get_if<MatrixMetric>(&problem.instance.metric);
    if (const auto pairs = matrix == nullptr ? 0 : std::ranges::count(matrix->entries, roads::impassable);
        pairs > 0)
      tell(fmt::format("note: null says that there is no way, in {} of the entries", pairs));
  }
  const auto write = [&](Sink& sink) { write_travel_times(sink, problem); };
  if (options.output.empty()) {
    write_standard_output(write);
  } else if (const std::optional<std::string> warning = write_text_file(options.output, write)) {
    tell_warning(*warning);
  }
  return exit_success;
}

}  // namespace minlat
