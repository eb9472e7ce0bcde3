#include <numeric>

#include "io/output/csv_cells.hpp"
#include "io/result/facts.hpp"
#include "io/result/run_json.hpp"
#include "io/scheduling/formats.hpp"
#include "io/text/strings.hpp"

namespace minlat::scheduling {
namespace {

// A summary fits a screen; the files hold the rest.
constexpr std::size_t order_characters = 240;
constexpr std::size_t id_characters = 30;

struct Times {
  std::vector<double> starts;             // by position
  std::optional<double> mean_completion;  // per unit of weight
  double end = 0, idle = 0;

  Times(const Jobs& jobs, const Schedule& schedule) : starts(starts_of(jobs, schedule.order)) {
    for (Job at = 0; at < jobs.size(); ++at) {
      idle += starts[at] - end;
      end = starts[at] + jobs.duration[schedule.order[at]];
    }
    const double weight = std::accumulate(jobs.weight.begin(), jobs.weight.end(), 0.0);
    if (weight > 0) mean_completion = schedule.objective / weight;
  }
};

void write_order(Sink& sink, const Ids& ids, const Order& order) {
  std::string line = printable(ids[order.front()], id_characters);
  std::size_t shown = 1;
  for (; shown < order.size() && line.size() < order_characters; ++shown)
    line += " -> " + printable(ids[order[shown]], id_characters);
  sink.print("\nOrder: {}", line);
  if (shown < order.size()) {
    sink.print(" -> ... ({} more)\n--output times.csv lists every job, and --output gantt.svg draws them.",
               readable(static_cast<double>(order.size() - shown)));
  }
  sink.write("\n");
}

}  // namespace

std::string size_of_problem(const Jobs& jobs) {
  std::string words = counted(jobs.size(), "job", "jobs");
  if (has_precedences(jobs)) words += " with precedences";
  if (has_release_dates(jobs)) words += has_precedences(jobs) ? " and release dates" : " with release dates";
  return words;
}

void write_summary(Sink& sink, const JobProblem& problem, const ScheduleResult& result) {
  const Times times(problem.instance, result.solution);
  const TimeScale& scale = problem.report.times;
  std::vector<Fact> facts = {
      {"Objective", readable(result.solution.objective, objective_digits), "total weighted completion time"}};
  if (times.mean_completion)
    facts.push_back(
        {"Mean completion", duration_in_words(*times.mean_completion, scale), "per unit of weight"});
  facts.push_back({"Last completion", moment_in_words(times.end, scale),
                   times.idle > 0 ? "idle for " + duration_in_words(times.idle, scale) : ""});
  add_verdict(result, result.solution.objective, {"no schedule", "this schedule is"}, facts);
  sink.print("{}: {}\n\n", problem.name, size_of_problem(problem.instance));
  write_facts(sink, facts);
  write_order(sink, problem.ids, result.solution.order);
  write_reading(sink, reading_of(problem.report));
  write_notes(sink, result);
}

void write_result_json(Sink& sink, const JobProblem& problem, const ScheduleResult& result) {
  const Times times(problem.instance, result.solution);
  JsonWriter json(sink);
  json.object([&] {
    write_verdict(json, result, result.solution.objective);
    json.key("order").array([&] {
      for (const Job job : result.solution.order) json.value(problem.ids[job]);
    });
    json.field("starts", times.starts);
    json.key("times").object([&] {
      json.field("mean_completion", times.mean_completion);
      json.field("last_completion", times.end);
      json.field("idle", times.idle);
      write_time_scale(json, problem.report.times);
    });
    write_columns(json, problem.report);
    json.key("problem").object([&] {
      json.field("name", problem.name);
      json.field("jobs", problem.instance.size());
    });
    write_run(json, result, problem.warnings);
    json.key("certificate");
    if (!result.certificate) return json.raw("null");
    json.object([&] {
      Proof(*result.certificate).fields([&](const char* name, const auto& part) { json.field(name, part); });
    });
  });
}

void write_times_csv(Sink& sink, const JobProblem& problem, const ScheduleResult& result) {
  const Jobs& jobs = problem.instance;
  sink.write(byte_order_mark_for(problem.ids));
  const TimeScale& scale = problem.report.times;
  sink.print("position,id,start,end,weight{}{}\n", scale.is_stated ? ",unit" : "",
             scale.start ? ",start_time,end_time" : "");
  const std::vector<double> starts = starts_of(jobs, result.solution.order);
  for (Job at = 0; at < jobs.size(); ++at) {
    const Job job = result.solution.order[at];
    sink.print("{},{},{},{},{}", at + 1, text_cell(problem.ids[job]), starts[at],
               starts[at] + jobs.duration[job], jobs.weight[job]);
    if (scale.is_stated) sink.print(",{}", scale.unit);
    if (scale.start)
      sink.print(",{},{}", scale.clock_at(starts[at]), scale.clock_at(starts[at] + jobs.duration[job]));
    sink.write("\n");
  }
}

}  // namespace minlat::scheduling
