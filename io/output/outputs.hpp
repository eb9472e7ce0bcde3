#pragma once

#include <string>
#include <vector>

#include "io/output/sink.hpp"
#include "io/routing/problem.hpp"
#include "io/scheduling/problem.hpp"
#include "partition/result.hpp"

namespace minlat {

using Warn = std::function<void(const std::string& sentence)>;

// Where a result goes.
struct Outputs {
  std::vector<std::string> files;  // each extension names a format
  bool json = false;               // standard output gets the JSON result in place of the summary
  bool prints = true;              // whether it gets either
  Warn warn = [](const std::string&) {};
};

// Writes each file and then standard output. One that fails does not keep the others from being written.
void write_outputs(const Outputs& outputs,
                   const std::function<void(Sink&, const std::string& path)>& write_file,
                   const WriteText& print);

// Throws UsageError if `path` is a checkpoint or one of the files `inputs`, and FileError if it cannot be
// written.
void check_output_path(const std::string& path, const std::vector<std::string>& inputs);

// For use before solving: throws UsageError or FileError if `publish` could not write a file.
void check_outputs(const Outputs& outputs, const Problem& problem);

// Writes standard output and every file.
void publish(const Outputs& outputs, const Problem& problem, const RoutingResult& result);

// The same for jobs.
void check_outputs(const Outputs& outputs, const scheduling::JobProblem& problem);
void publish(const Outputs& outputs, const scheduling::JobProblem& problem, const ScheduleResult& result);

// What an output of this name would hold. An empty name stands for the summary.
std::string output_text(const std::string& name, const Problem& problem, const RoutingResult& result);
std::string output_text(const std::string& name, const scheduling::JobProblem& problem,
                        const ScheduleResult& result);

}  // namespace minlat
