#include "jobs/session/session.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <stdexcept>

#include "cluster/mpi/deployment.hpp"
#include "engine/core/errors.hpp"
#include "io/search_ratio/result.hpp"
#include "jobs/session/progress.hpp"
#include "jobs/unit_catalogue.hpp"
#include "partition/runtime/run_loop.hpp"

namespace minlat {
namespace {

// This is held back from the time limit for each stop or job and each output: to stop, to write it and to
// free memory.
constexpr double closing_seconds_per_stop = 3e-7;
// The same for each byte of the proof, which a checkpoint holds twice, beside the tables that it came from.
constexpr double closing_seconds_per_proof_byte = 1e-8;
constexpr double saving_seconds_per_proof_byte = 4e-8;
// Closing may run this far past the limit, so that a short run keeps all its time.
constexpr double grace_seconds = 0.05;

double closing_seconds(const Run& run, const Outputs& outputs, const Saver& saver) {
  const double writes = 1.0 + outputs.files.size() + (outputs.json ? 1 : 0);
  const auto bytes = static_cast<double>(run.proof_bytes());
  // The last checkpoint is up to twice the size of the first, which has no pool and no tables.
  const double first_saves = 2 * saver.seconds_per_save();
  const double saving = first_saves > 0 ? std::max(first_saves, saving_seconds_per_proof_byte * bytes) : 0;
  const double closing =
      (closing_seconds_per_stop * run.size + closing_seconds_per_proof_byte * bytes) * writes + saving;
  return std::max(0.0, closing - grace_seconds);
}

void warn_if_time_is_gone(Run& run, double seconds, const Warn& warn) {
  constexpr double most_reading_share = 0.8;
  // A limit of 0 asks for a first guess.
  const double limit = run.limits.seconds.value_or(0);
  if (!run.history.empty() || limit == 0 || seconds < most_reading_share * limit) return;
  run.notes.push_back(
      fmt::format("Reading the input took {:.2f} s and used up the time limit, so the result is only a first "
                  "guess. Raise `time_limit`.",
                  seconds));
  warn(with_flag_names(run.notes.back()));
}

Observer printing_observer() {
  return {ProgressTable(), [](const std::string& note) { tell("note: " + with_flag_names(note)); }};
}

// Takes over the run in `file`, under the limits of the command line that would have started `fresh`.
AnyCheckpoint continued_run(const std::string& file, AnyCheckpoint fresh) {
  AnyCheckpoint loaded = load_checkpoint(file);
  if (!is_same_run(loaded, fresh)) {
    throw UsageError(file +
                     " is the checkpoint of another problem or of other settings: choose another file");
  }
  // The same problem may have come from other files this time.
  Fingerprints& inputs = inputs_of(loaded);
  for (const std::string& input : inputs_of(fresh)) {
    if (std::ranges::count(inputs, input) == 0) inputs.push_back(input);
  }
  if (const Run& asked = run_of(fresh); asked.limits.any() || asked.epsilon()) {
    Run& run = run_of(loaded);
    run.limits = asked.limits;
    run.settings.epsilon = asked.settings.epsilon;
    run.ending.reset();
  }
  return loaded;
}

}  // namespace

Run& run_of(AnyCheckpoint& checkpoint) {
  return std::visit([](auto& state) -> Run& { return state.run; }, checkpoint);
}

Fingerprints& inputs_of(AnyCheckpoint& checkpoint) {
  return std::visit([](auto& state) -> Fingerprints& { return state.problem.files; }, checkpoint);
}

int start_session(const Process& process, const RunOptions& options, bool continues,
                  const std::function<AnyCheckpoint(bool is_new)>& pose) {
  process.stop_request();
  Saver saver(options);
  if (!continues) saver.protect_existing_file();
  options.solver.validate();
  const std::optional<std::string> saved = continues ? saver.existing_file() : std::nullopt;
  AnyCheckpoint checkpoint = pose(!saved);
  if (saved) checkpoint = continued_run(*saved, std::move(checkpoint));
  saver.prepare(inputs_of(checkpoint));
  return run_session(process, options, checkpoint, saver);
}

int run_session(const Process& process, const RunOptions& options, AnyCheckpoint& checkpoint, Saver& saver) {
  check_outputs(options.outputs, checkpoint);
  const auto prepare = [&](auto& state) {
    if (options.checkpoint_every) state.checkpoint_every = options.checkpoint_every;
    return Subject(state.problem.instance);
  };
  const Subject subject = std::visit(prepare, checkpoint);
  Cancel& cancel = process.stop_request();
  const Deployment deployment =
      deploy(process.world, unit_catalogue(), subject, cancel, options.solver.threads);
  if (deployment.note && !options.quiet) tell("note: " + *deployment.note);

  Run& run = run_of(checkpoint);
  const double earlier_seconds = run.seconds;
  warn_if_time_is_gone(run, seconds_since(process.start), options.outputs.warn);
  run.ranks = process.world.size();
  run.threads = deployment.threads;
  run.settings.spare_memory = deployment.spare_memory;
  // After a signal no round begins, so a save that it arrived in is as good as the last.
  bool is_saved = false;
  play(run, {.executor = *deployment.executor,
             .cancel = cancel,
             .start = process.start,
             .width = options.solver.width,
             .observer = process.observer.value_or(options.quiet ? Observer() : printing_observer()),
             .between_rounds =
                 [&] {
                   if (!cancel.requested()) is_saved = saver.save_if_due(checkpoint) && cancel.requested();
                 },
             .closing_seconds = [&] { return closing_seconds(run, options.outputs, saver); }});

  const auto save = [&] {
    if (!is_saved || run.is_over()) saver.save(checkpoint);
  };
  const auto deliver = [&] {
    if (process.take_result) process.take_result(checkpoint);
    publish(options.outputs, checkpoint);
  };
  if (!run.is_over()) {
    // A launcher kills soon after it warns, so both are written at once. Neither changes the run.
    std::future<void> saving = std::async(std::launch::async, save);
    deliver();
    saving.get();
    return exit_interrupted;
  }
  // If the checkpoint fails, the results are still written.
  std::optional<FileError> unsaved;
  try {
    save();
  } catch (const FileError& error) {
    unsaved = error;
    run.notes.emplace_back("The checkpoint could not be saved.");
  }
  run.seconds = earlier_seconds + seconds_since(process.start);
  deliver();
  if (unsaved) throw FileError(*unsaved);
  return run.is_incomplete() ? exit_incomplete : exit_success;
}

void check_outputs(const Outputs& outputs, const AnyCheckpoint& checkpoint) {
  if (const auto* ratio = std::get_if<RatioCheckpoint>(&checkpoint)) {
    check_strategy_outputs(outputs, ratio->problem);
  } else {
    std::visit([&](const auto& state) { check_outputs(outputs, state.problem); }, checkpoint);
  }
}

void publish(const Outputs& outputs, const AnyCheckpoint& checkpoint) {
  const auto write = [&](const auto& state) {
    const auto result = result_of(state.run);
    publish(outputs, state.problem, result);
    if (result.internal_error) throw std::logic_error(*result.internal_error);
  };
  std::visit(write, checkpoint);
}

}  // namespace minlat
