#pragma once

#include <optional>
#include <string>
#include <variant>

#include "io/checkpoint/entry.hpp"
#include "io/routing/problem.hpp"
#include "io/scheduling/problem.hpp"
#include "partition/routing/routing_run.hpp"
#include "partition/scheduling/job_run.hpp"
#include "partition/search_ratio/ratio_run.hpp"

// A checkpoint has a stable core, which core.hpp lays out by hand, and beside it the state of each stage,
// with a version of its own. docs/checkpoint.md describes both, and how to change them.
namespace minlat {

// The version of the core.
inline constexpr int checkpoint_format = 3;

// This is all that it takes to go on with a run.
template <class PosedProblem, class ProblemRun>
struct CheckpointOf {
  PosedProblem problem;
  ProblemRun run;
  std::optional<double> checkpoint_every;  // seconds, if the user chose them
};

using RoutingCheckpoint = CheckpointOf<Problem, RoutingRun>;
using JobCheckpoint = CheckpointOf<scheduling::JobProblem, scheduling::JobRun>;
using RatioCheckpoint = CheckpointOf<Problem, RatioRun>;
using AnyCheckpoint = std::variant<RoutingCheckpoint, JobCheckpoint, RatioCheckpoint>;

// Replaces `path` atomically and keeps what it held as the previous checkpoint. Throws FileError, and returns
// a warning if the file had to be written in place.
std::optional<std::string> save_checkpoint(const std::string& path, const AnyCheckpoint& checkpoint);

// Throws FileError, or InputError if the file is damaged, foreign or too new.
AnyCheckpoint load_checkpoint(const std::string& path);

// Whether both pose the same problem and go about it in the same way, whatever their limits.
bool is_same_run(const AnyCheckpoint& a, const AnyCheckpoint& b);

// These are the two halves of load_checkpoint, and throw store::Damage in place of InputError. The tree
// is in the current format, whatever the file's.
store::Entry read_checkpoint_tree(const std::string& path);
AnyCheckpoint checkpoint_from_tree(const store::Entry& root);

}  // namespace minlat
