#include "io/routing/read_problem.hpp"

#include <fmt/format.h>

#include "io/output/fingerprints.hpp"
#include "io/routing/read/assembly/make_problem.hpp"
#include "io/scheduling/read_jobs.hpp"
#include "io/table/open_source.hpp"
#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

void check_range(std::string_view flag, double value, double least, double most) {
  if (value >= least && value <= most) return;
  throw UsageError(fmt::format("{} must be a number from {:g} to {:g}, not {}", flag, least, most, value));
}

void check_options(const ProblemOptions& options) {
  if (const int repairmen = options.repairmen.value_or(1);
      repairmen < 1 || std::cmp_greater(repairmen, limits::nodes))
    throw UsageError(fmt::format("--repairmen must be from 1 to {}, not {}", limits::nodes, repairmen));
  if (options.repairmen && !options.crews_file.empty())
    throw UsageError("--crews says how many crews there are: drop --repairmen");
  if (options.capacity && options.ignore_capacity)
    throw UsageError("--capacity and --ignore-capacity contradict each other");
  check_range("--capacity", options.capacity.value_or(0), 0, limits::magnitude);
  check_range("--speed", options.speed.amount, 1 / limits::magnitude, limits::magnitude);
  check_range("--latency-weight", options.latency_weight, 0, limits::magnitude);
  check_range("--length-weight", options.length_weight, 0, limits::magnitude);
  if (options.latency_weight == 0 && options.length_weight == 0) {
    throw UsageError("--latency-weight and --length-weight are both 0, which leaves nothing to minimise");
  }
}

}  // namespace

Problem read_problem(const ProblemOptions& options) {
  Source source = read_source(options.file, options);
  try {
    return read_problem(source, options);
  } catch (const InputError&) {
    if (!source.text.empty() && scheduling::holds_jobs(source, options))
      source.fail(1, "this file lists jobs, not places; use minlat schedule");
    throw;
  }
}

Problem read_problem(Source& source, const ProblemOptions& options) {
  check_options(options);
  SideFiles side;
  if (!options.stops_file.empty()) side.stops = read_source(options.stops_file, options, "stops");
  if (!options.crews_file.empty()) side.crews = read_source(options.crews_file, options, "crews");
  if (!options.roads_file.empty()) side.roads = open_roads(options.roads_file, options);
  if (const std::string& file = options.closed_roads_file; options.is_given(file)) {
    side.closures = read_source(file, options);
  } else if (!file.empty()) {
    // On a good day the list is empty.
    if (std::string bytes = read_bytes(file); !trim(bytes).empty())
      side.closures = open_source(name_of_file(file), std::move(bytes), options, "closed");
  }
  Problem problem = make_problem(source, std::move(side), options);
  for (const std::string& file : {options.file, options.stops_file, options.crews_file, options.roads_file,
                                  options.closed_roads_file}) {
    if (!options.is_given(file)) add_input(problem.files, file);
  }
  return problem;
}

}  // namespace minlat
