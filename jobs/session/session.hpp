#pragma once

#include <functional>

#include "jobs/process.hpp"
#include "jobs/session/saver.hpp"

// A session is the part of a run that one process plays. It gives the library's run loop its ranks, its
// signals and its checkpoint, and then writes the results.
namespace minlat {

// Works until the run ends or is stopped, writes the results and returns the exit code. It throws before any
// solving if an output could not be written. The saver must be prepared.
int run_session(const Process& process, const RunOptions& options, AnyCheckpoint& checkpoint, Saver& saver);

// Runs the first session of what `pose` returns. With `continues` it goes on from the checkpoint, if that
// exists.
int start_session(const Process& process, const RunOptions& options, bool continues,
                  const std::function<AnyCheckpoint(bool is_new)>& pose);

Run& run_of(AnyCheckpoint& checkpoint);
Fingerprints& inputs_of(AnyCheckpoint& checkpoint);

// The result as it stands, in the words of the command line.
auto result_of(const auto& run) {
  auto result = run.result();
  result.ended_because = with_flag_names(result.ended_because);
  result.notes = with_flag_names(result.notes);
  return result;
}

// Throws UsageError or FileError if `publish` could not write a file.
void check_outputs(const Outputs& outputs, const AnyCheckpoint& checkpoint);

// Writes the result of a run as it stands. If its bound was wrong, an internal error is thrown afterwards.
void publish(const Outputs& outputs, const AnyCheckpoint& checkpoint);

}  // namespace minlat
