#include <fmt/format.h>

#include "engine/core/errors.hpp"
#include "io/routing/unreachable.hpp"
#include "jobs/commands/commands.hpp"

namespace minlat {
namespace {

Problem pose_game(const ProblemOptions& options) {
  if (options.closed || options.repairmen.value_or(1) != 1 || !options.crews_file.empty() ||
      options.capacity || options.from_release || options.latency_weight != 1 || options.length_weight != 0) {
    throw UsageError(
        "search-ratio has one searcher and its own objective: drop --closed, --repairmen, --crews, "
        "--capacity, --from-release, --latency-weight "
        "and --length-weight");
  }
  Problem problem = pose_problem(options);
  for (Node stop = 1; stop < problem.instance.nodes(); ++stop) {
    if (!impossible_leg(problem, {{stop}})) continue;
    throw InputError(options.file,
                     fmt::format("search-ratio needs the distance from the origin to '{}', which "
                                 "the matrix does not give",
                                 problem.ids[stop]));
  }
  return problem;
}

}  // namespace

int find_search_ratio(const Process& process, const SolveOptions& options) {
  return start_session(process, options.run, options.continues, [&](bool /*is_new*/) {
    RatioCheckpoint state;
    state.problem =
        pose_game(supervised(options.problem, process.world, options.run.solver.threads, options.run.quiet));
    state.run = RatioRun(state.problem.instance, options.run.solver);
    return state;
  });
}

}  // namespace minlat
