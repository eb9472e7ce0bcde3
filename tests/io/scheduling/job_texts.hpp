#pragma once

#include "io/scheduling/formats.hpp"
#include "io/scheduling/read_jobs.hpp"
#include "io/table/open_source.hpp"

// Jobs and their schedules as text in memory.
namespace minlat::testing {

inline scheduling::JobProblem jobs_from(const std::string& text) {
  Source source = open_source("input", text);
  return scheduling::read_jobs(source, {});
}

// What `write` makes of the first order.
inline std::string written(decltype(scheduling::write_summary)* write,
                           const scheduling::JobProblem& problem) {
  ScheduleResult report;
  report.solution = {problem.instance, first_order(problem.instance)};
  return text_of([&](Sink& sink) { write(sink, problem, report); });
}

}  // namespace minlat::testing
