#include <nlohmann/json.hpp>

#include "io/certificate.hpp"
#include "io/version.hpp"
#include "io/write/facts.hpp"
#include "io/write/formats.hpp"
#include "io/write/json_writer.hpp"

namespace minlat {
namespace {

void write_scheme(JsonWriter& json, const SchemeSummary& scheme) {
  json.field("value", scheme.value);
  json.field("route_objective", scheme.route_objective);
  json.field("delta", scheme.delta);
  json.field("segments", scheme.segments);
  json.field("offset", scheme.offset);
  json.field("guarantee", scheme.guarantee);
}

void write_settings(JsonWriter& json, const Report& report) {
  const Settings& settings = report.settings;
  json.field("seed", settings.seed);
  json.field("ranks", report.ranks);
  json.field("threads", report.threads);
  json.field("width", settings.width);
  json.field("epsilon", settings.epsilon);
  json.field("exhaustive", settings.exhaustive);
}

void write_problem(JsonWriter& json, const Problem& problem) {
  const Instance& instance = problem.instance;
  json.field("name", problem.name);
  json.field("stops", instance.stops());
  json.field("repairmen", instance.repairmen);
  json.field("closed", instance.closed);
  json.field("speed", instance.speed);
  json.field("latency_weight", instance.latency_weight);
  json.field("length_weight", instance.length_weight);
}

void write_times(JsonWriter& json, const Timetable& timetable) {
  json.field("total_waiting", timetable.total_waiting);
  json.field("mean_waiting", mean_waiting(timetable));
  json.field("last_arrival", timetable.last_arrival);
  json.field("longest_route", timetable.end);
}

void write_history(JsonWriter& json, const std::vector<Moment>& history) {
  for (const Moment& moment : history) {
    json.object([&] {
      json.field("seconds", moment.seconds);
      json.field("objective", moment.objective);
      json.field("lower_bound", moment.lower_bound);
    });
  }
}

}  // namespace

void write_result_json(Sink& sink, const Problem& problem, const Report& report) {
  JsonWriter json(sink);
  json.object([&] {
    json.field("objective", report.solution.objective);
    json.field("lower_bound", report.lower_bound);
    json.field("proven_ratio", proven_ratio(report));
    json.field("status", name_of(report.status));
    json.field("ended_because", report.ended_because);
    json.key("routes").routes(problem, report.solution.routes);
    json.key("times").object([&] { write_times(json, Timetable(problem.instance, report.solution.routes)); });
    json.key("scheme");
    report.scheme ? json.object([&] { write_scheme(json, *report.scheme); }) : json.raw("null");
    json.key("problem").object([&] { write_problem(json, problem); });
    json.key("settings").object([&] { write_settings(json, report); });
    json.field("seconds", report.seconds);
    json.field("warnings", problem.warnings);
    json.field("notes", report.notes);
    json.field("version", version());
    json.key("history").array([&] { write_history(json, report.history); });
    json.key("certificate")
        .raw(report.certificate ? certificate_to_json(*report.certificate).dump() : "null");
  });
}

}  // namespace minlat
