#include "io/scheduling/claim.hpp"
#include "jobs/commands/commands.hpp"

namespace minlat {

int schedule(const Process& process, const SolveOptions& options) {
  return start_session(process, options.run, options.continues, [&](bool is_new) {
    JobCheckpoint state;
    state.problem = pose_jobs(read_source(options.problem.file, options.problem), options.problem,
                              options.run.outputs.warn);
    if (!options.problem.is_given(options.initial)) add_input(state.problem.files, options.initial);
    Options solver = options.run.solver;
    if (is_new && !options.initial.empty())
      solver.initial_order = read_order(read_result_source(options.initial, options.problem), state.problem);
    state.run = scheduling::JobRun(state.problem.instance, solver);
    return state;
  });
}

}  // namespace minlat
