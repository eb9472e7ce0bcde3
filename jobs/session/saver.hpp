#pragma once

#include <optional>

#include "io/checkpoint/checkpoint.hpp"
#include "io/checkpoint/writer_lock.hpp"
#include "io/output/fingerprints.hpp"
#include "io/output/outputs.hpp"
#include "jobs/process.hpp"

namespace minlat {

// These are the flags that every command with a run has.
struct RunOptions {
  Options solver;
  std::string checkpoint;  // empty for none
  std::optional<double> checkpoint_every;
  bool overwrite = false;
  Outputs outputs{.files = {}, .warn = tell_warning};
  bool quiet = false;
};

// `path`, or with a note the previous checkpoint if only that is left.
std::string latest_checkpoint(const std::string& path, bool quiet = false);

// A saver decides when the checkpoint is saved, and is its only writer. Without --checkpoint it does nothing.
class Saver {
 public:
  explicit Saver(const RunOptions& options);

  // The checkpoint that is there already, or else the previous one.
  std::optional<std::string> existing_file() const;
  // Throws UsageError if there is one, unless the user said --overwrite.
  void protect_existing_file() const;
  // Throws unless the checkpoint can be written without harm to the run's other files. Removes what
  // earlier saves left half-written.
  void prepare(const Fingerprints& inputs) const;

  // The first call saves. A failure is only a warning: there may be room again later. Says whether it saved.
  bool save_if_due(const AnyCheckpoint& checkpoint);
  // Throws FileError.
  void save(const AnyCheckpoint& checkpoint);
  double seconds_per_save() const { return seconds_per_save_; }

 private:
  const RunOptions& options_;
  std::optional<WriterLock> lock_;
  std::optional<Clock::time_point> last_save_;
  double seconds_per_save_ = 0;
  bool failing_ = false;
  bool writes_in_place_ = false;
};

}  // namespace minlat
