#include "engine/ptas/enumeration/choices.hpp"
#include "io/routing/claim.hpp"
#include "jobs/commands/commands.hpp"

namespace minlat {

int find_routes(const Process& process, const SolveOptions& options) {
  return start_session(process, options.run, options.continues, [&](bool is_new) {
    ProblemOptions posing =
        supervised(options.problem, process.world, options.run.solver.threads, options.run.quiet);
    posing.supervision.cancel = &process.stop_request();
    RoutingCheckpoint state;
    state.problem = pose_problem(posing, options.run.outputs.warn);
    if (!posing.is_given(options.initial)) add_input(state.problem.files, options.initial);
    Options solver = options.run.solver;
    std::vector<std::string> notes;
    if (is_new && !options.initial.empty())
      solver.initial_routes = read_routes(read_result_source(options.initial, posing), state.problem, notes);
    state.run = RoutingRun(state.problem.instance, solver);
    std::ranges::move(notes, std::back_inserter(state.run.notes));
    // The result says so too, but that may be hours away.
    if (solver.exhaustive && !options.run.quiet) {
      const auto promise = promise_of(state.problem.instance, state.run.settings);
      for (const std::string& note : promise.notes) tell("note: " + with_flag_names(note));
    }
    return state;
  });
}

}  // namespace minlat
