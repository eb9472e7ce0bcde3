#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/problem.hpp"
#include "io/report.hpp"
#include "partition/run.hpp"

namespace minlat {

// Rises with every change to what is stored. docs/checkpoint.md says what else to do then.
inline constexpr int checkpoint_format = 1;

// All that it takes to go on with a run.
struct Checkpoint {
  Problem problem;
  Run run;
  std::optional<double> checkpoint_every;  // seconds, if the user chose them
  double seconds = 0;                      // of wall clock, over all the processes that worked on the run
  std::vector<Moment> history;
  int ranks = 1;    // of the last of those processes,
  int threads = 1;  // and the most threads in any

  void fields(auto&& field) {
    field("problem", problem);
    run.fields(field);
    field("checkpoint_every", checkpoint_every);
    field("seconds", seconds);
    field("history", history);
    field("ranks", ranks);
    field("threads", threads);
  }
};

// Replaces `path` atomically and keeps what it held as the previous checkpoint. Throws FileError.
void save_checkpoint(const std::string& path, const Checkpoint& checkpoint);

// Throws FileError, or InputError if the file is damaged, foreign or too new.
Checkpoint load_checkpoint(const std::string& path);

// Whether both pose the same problem and go about it in the same way, whatever their limits.
bool is_same_run(const Checkpoint& a, const Checkpoint& b);

}  // namespace minlat
