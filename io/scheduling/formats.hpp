#pragma once

#include "io/output/sink.hpp"
#include "io/scheduling/problem.hpp"
#include "partition/result.hpp"

// The writers of schedules: texts.cpp and gantt.cpp.
namespace minlat::scheduling {

// "30 jobs with precedences"
std::string size_of_problem(const Jobs& jobs);

void write_summary(Sink& sink, const JobProblem& problem, const ScheduleResult& result);
void write_result_json(Sink& sink, const JobProblem& problem, const ScheduleResult& result);
void write_times_csv(Sink& sink, const JobProblem& problem, const ScheduleResult& result);
void write_gantt(Sink& sink, const JobProblem& problem, const ScheduleResult& result);

}  // namespace minlat::scheduling
