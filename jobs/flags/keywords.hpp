#pragma once

#include <map>

#include "jobs/commands/commands.hpp"

// The Python module has a keyword for each flag. It has them parsed here, so that the two cannot differ.
namespace minlat {

using Words = std::vector<std::string>;

// Each throws UsageError.
SolveOptions parse_solve(const Words& words);
SolveOptions parse_schedule(const Words& words);
ResumeOptions parse_resume(const Words& words);
VerifyOptions parse_verify(const Words& words);

// The long flags of "solve", "schedule", "resume" or "verify", without their dashes, and whether each takes a
// value.
std::map<std::string, bool> flags_of(const std::string& command);

}  // namespace minlat
