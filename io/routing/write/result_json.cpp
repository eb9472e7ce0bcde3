#include <nlohmann/json.hpp>

#include "io/result/facts.hpp"
#include "io/result/run_json.hpp"
#include "io/routing/certificate.hpp"
#include "io/routing/write/formats.hpp"

namespace minlat {
namespace {

void write_problem(JsonWriter& json, const Problem& problem) {
  const Instance& instance = problem.instance;
  json.field("name", problem.name);
  json.field("stops", instance.stops());
  json.field("repairmen", instance.repairmen());
  json.field("closed", instance.closed);
  json.field("speed", instance.speed);
  json.field("latency_weight", instance.latency_weight);
  json.field("length_weight", instance.length_weight);
  json.field("from_release", instance.from_release);
}

// A plan without a used route is written as the first crew's start.
void write_plan(JsonWriter& json, const Problem& problem, const Handout& handout) {
  const auto write_routes = [&] {
    for (const Shift& shift : handout.shifts) {
      const Ids ids = ids_along(shift, problem.ids);
      json.array([&] {
        for (std::size_t place = 0; place < ids.size() - (shift.back().is_stop ? 0 : 1); ++place)
          json.value(ids[place]);
      });
    }
    if (handout.shifts.empty())
      json.value(std::vector{problem.ids[problem.instance.crews.front().starts.front()]});
  };
  json.key("routes").array(write_routes, problem.instance.repairmen() > 1);
  const std::string first_crew(problem.crew_ids.size() == 0 ? "1" : problem.crew_ids[0]);
  json.field("crews", handout.shifts.empty() ? std::vector{first_crew} : handout.crews);
  const auto write_left_out = [&] {
    for (const LeftOut& stop : handout.left_out) {
      json.object([&] {
        json.field("id", problem.ids[stop.node]);
        json.field("reason", stop.reason);
        json.field("optional", stop.is_optional);
      });
    }
  };
  json.key("unserved").array(write_left_out, true);
}

void write_times(JsonWriter& json, const Problem& problem, const Handout& handout) {
  json.field("total_waiting", handout.total_waiting);
  json.field("mean_waiting", handout.mean(handout.total_waiting));
  if (problem.instance.has_reports()) {
    json.field("total_waiting_since_release", handout.waiting_since_release);
    json.field("mean_waiting_since_release", handout.mean(handout.waiting_since_release));
  }
  json.field("last_arrival", handout.last_arrival);
  json.field("longest_route", handout.end);
  write_time_scale(json, problem.report.times);
}

}  // namespace

void write_result_json(Sink& sink, const Problem& problem, const RoutingResult& result) {
  JsonWriter json(sink);
  json.object([&] {
    write_verdict(json, result, result.solution.objective);
    const Handout handout(problem, result);
    write_plan(json, problem, handout);
    json.key("times").object([&] { write_times(json, problem, handout); });
    write_columns(json, problem.report);
    json.key("problem").object([&] { write_problem(json, problem); });
    write_run(json, result, problem.warnings);
    json.key("certificate")
        .raw(result.certificate ? certificate_to_json(*result.certificate).dump() : "null");
  });
}

}  // namespace minlat
