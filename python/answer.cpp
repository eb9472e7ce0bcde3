#include "python/answer.hpp"

#include "io/routing/write/handout.hpp"
#include "jobs/session/session.hpp"

namespace minlat::python {
namespace {

// These are columns that grow row by row.
class ColumnLists {
 public:
  explicit ColumnLists(const std::vector<const char*>& names) {
    for (const char* name : names) columns_[name] = pybind11::list();
  }
  // A column that was not named is left out.
  void add(const char* name, const auto& value) {
    if (columns_.contains(name)) columns_[name].cast<pybind11::list>().append(value);
  }
  pybind11::dict take() && { return std::move(columns_); }

 private:
  pybind11::dict columns_;
};

pybind11::dict visits_of(const Problem& problem, const RoutingResult& result) {
  const TimeScale& times = problem.report.times;
  std::vector<const char*> names{"crew", "position", "id", "arrival", "completion"};
  if (times.start) names.insert(names.end(), {"arrival_time", "completion_time"});
  ColumnLists columns(names);
  const Handout handout(problem, result);
  for (std::size_t crew = 0; crew < handout.shifts.size(); ++crew) {
    for (std::size_t position = 0; const Visit& visit : handout.shifts[crew]) {
      columns.add("crew", handout.crews[crew]);
      columns.add("position", position++);
      columns.add("id", problem.ids[visit.node]);
      columns.add("arrival", visit.arrival);
      columns.add("completion", visit.completion);
      columns.add("arrival_time", times.clock_at(visit.arrival));
      columns.add("completion_time", times.clock_at(visit.completion));
    }
  }
  return std::move(columns).take();
}

pybind11::dict visits_of(const scheduling::JobProblem& problem, const ScheduleResult& result) {
  const scheduling::Jobs& jobs = problem.instance;
  ColumnLists columns({"position", "id", "start", "end", "weight"});
  const std::vector<double> starts = starts_of(jobs, result.solution.order);
  for (std::size_t position = 0; const scheduling::Job job : result.solution.order) {
    columns.add("id", problem.ids[job]);
    columns.add("start", starts[position]);
    columns.add("end", starts[position] + jobs.duration[job]);
    columns.add("weight", jobs.weight[job]);
    columns.add("position", ++position);
  }
  return std::move(columns).take();
}

}  // namespace

Answer::Answer(const AnyCheckpoint& checkpoint) {
  if (const auto* jobs = std::get_if<JobCheckpoint>(&checkpoint)) {
    held_ = std::pair(jobs->problem, result_of(jobs->run));
  } else {
    const auto& routing = std::get<RoutingCheckpoint>(checkpoint);
    held_ = std::pair(routing.problem, result_of(routing.run));
  }
}

std::string Answer::text(const std::string& name) const {
  return std::visit([&](const auto& held) { return output_text(name, held.first, held.second); }, held_);
}

std::vector<std::string> Answer::write(const std::string& path) const {
  std::vector<std::string> warnings;
  const Outputs outputs{
      {path}, false, false, [&](const std::string& sentence) { warnings.push_back(sentence); }};
  const auto write_file = [&](const auto& held) {
    check_outputs(outputs, held.first);
    publish(outputs, held.first, held.second);
  };
  std::visit(write_file, held_);
  return warnings;
}

pybind11::dict Answer::visits() const {
  return std::visit([](const auto& held) { return visits_of(held.first, held.second); }, held_);
}

}  // namespace minlat::python
