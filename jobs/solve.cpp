#include "jobs/solve.hpp"

#include "engine/model/errors.hpp"
#include "io/read_routes.hpp"
#include "jobs/problem_flags.hpp"
#include "jobs/sitting.hpp"
#include "partition/exhaustive/choices.hpp"

namespace minlat {
namespace {

Checkpoint new_run(const SolveOptions& options) {
  Checkpoint state;
  state.run.settings = options.settings;
  state.run.settings.epsilon = options.run.epsilon;
  state.run.limits = options.run.limits;
  if (state.run.epsilon() && !options.settings.bound)
    throw UsageError("--epsilon needs the bound: drop --no-bound");
  state.problem = pose_problem(options.problem);
  settle_scheme(state.problem.instance, state.run.settings);
  // The result says so too, but that may be hours away.
  if (options.settings.exhaustive && !options.run.quiet) {
    const Promise promise = promise_of(state.problem.instance, state.run.settings);
    for (const std::string& note : promise.notes) tell("note: " + note);
  }
  return state;
}

// The run in `file`, under the limits of the command line that would have started `fresh`.
Checkpoint continued_run(const std::string& file, const Checkpoint& fresh) {
  Checkpoint state = load_checkpoint(file);
  if (!is_same_run(state, fresh)) {
    throw UsageError(file +
                     " is the checkpoint of another problem or of other settings: choose another file");
  }
  if (fresh.run.limits.any() || fresh.run.epsilon()) {
    state.run.limits = fresh.run.limits;
    state.run.settings.epsilon = fresh.run.settings.epsilon;
    state.run.ending.reset();
  }
  return state;
}

}  // namespace

int solve(const Process& process, const SolveOptions& options) {
  Cancel& cancel = catch_stop_signals();
  Saver saver(options.run);
  if (!options.continues) saver.protect_existing_file();
  Checkpoint state = new_run(options);
  if (options.continues && saver.has_existing_file()) {
    state = continued_run(options.run.checkpoint, state);
  } else if (!options.initial.empty()) {
    state.run.offer({state.problem.instance, read_routes(options.initial, state.problem)});
  }
  return Sitting(process, options.run, state, saver, cancel).run();
}

}  // namespace minlat
