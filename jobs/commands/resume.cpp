#include "engine/core/errors.hpp"
#include "jobs/commands/commands.hpp"

namespace minlat {
namespace {

// Whether the clock stopped the run on its way to an end that it is sure to reach.
bool was_cut_short(const auto& run) {
  if (run.ending != Ending::time) return false;
  if constexpr (requires { run.scheme; }) {
    if (run.settings.exhaustive && !run.scheme.finished()) return true;
  }
  return run.limits.effort.has_value();
}

void apply_new_limits(auto& run, const RunOptions& options) {
  Limits limits = Limits::of(options.solver);
  const std::optional<double> epsilon = options.solver.epsilon;
  if (!limits.any() && !epsilon && !was_cut_short(run)) {
    if (run.is_over() && !options.quiet) tell("note: This run has ended. To go on, give it a new limit.");
    return;
  }
  if (epsilon && (run.settings.exhaustive || !run.settings.bound)) {
    throw UsageError("--epsilon cannot be given to a run that was started with --exhaustive or --no-bound");
  }
  if (limits.seconds) *limits.seconds += run.seconds;
  run.extend(limits, epsilon);
}

}  // namespace

int resume(const Process& process, const ResumeOptions& options) {
  process.stop_request();
  RunOptions run = options.run;
  const bool in_place = run.checkpoint.empty() || is_same_file(run.checkpoint, options.file);
  if (in_place) run.checkpoint = options.file;
  Saver saver(run);
  if (!in_place) saver.protect_existing_file();
  const std::string file = latest_checkpoint(options.file, run.quiet);
  AnyCheckpoint checkpoint = load_checkpoint(file);
  Fingerprints inputs = inputs_of(checkpoint);
  if (!in_place) add_input(inputs, file);
  saver.prepare(inputs);
  if (process.take_result && std::holds_alternative<RatioCheckpoint>(checkpoint))
    throw UsageError(options.file + " is a run of search-ratio, which only the program resumes");
  std::visit([&](auto& state) { apply_new_limits(state.run, run); }, checkpoint);
  return run_session(process, run, checkpoint, saver);
}

}  // namespace minlat
