#include "engine/ptas/enumeration/choices.hpp"
#include "io/routing/claim.hpp"
#include "jobs/commands/commands.hpp"

namespace minlat {

int find_routes(const Process& process, const SolveOptions& options) {
  return start_session(process, options.run, options.continues, [&](bool is_new) {
    RoutingCheckpoint state;
    state.problem = pose_problem(options.problem);
    Options solver = options.run.solver;
    std::vector<std::string> notes;
    if (is_new && !options.initial.empty())
      solver.initial_routes = read_routes(options.initial, state.problem, notes);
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
