#include "io/result/run_json.hpp"

#include "io/result/facts.hpp"
#include "io/result/version.hpp"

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

void write_settings(JsonWriter& json, const RunResult& result) {
  const Settings& settings = result.settings;
  json.field("seed", settings.seed);
  json.field("ranks", result.ranks);
  json.field("threads", result.threads);
  json.field("width", settings.width);
  json.field("epsilon", settings.epsilon);
  json.field("exhaustive", settings.exhaustive);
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

void write_verdict(JsonWriter& json, const RunResult& result, double objective) {
  json.field("objective", objective);
  json.field("lower_bound", result.lower_bound);
  json.field("proven_ratio", proven_ratio(result, objective));
  json.field("status", name_of(result.status));
  json.field("ended_because", result.ended_because);
}

void write_columns(JsonWriter& json, const InputReport& report) {
  json.field("readings", report.readings);
  json.key("columns").object([&] {
    json.key("used").object([&] {
      for (std::size_t index = 0; index < report.roles.size(); ++index)
        json.field(report.roles[index], report.used[index]);
    });
    json.field("ignored", report.ignored);
  });
}

void write_time_scale(JsonWriter& json, const TimeScale& times) {
  json.field("unit", times.unit.empty() ? std::nullopt : std::optional(times.unit));
  json.field("start", times.start ? std::optional(times.clock_at(0)) : std::nullopt);
}

void write_run(JsonWriter& json, const RunResult& result, const std::vector<std::string>& warnings) {
  json.key("scheme");
  result.scheme ? json.object([&] { write_scheme(json, *result.scheme); }) : json.raw("null");
  json.key("settings").object([&] { write_settings(json, result); });
  json.field("seconds", result.seconds);
  json.field("warnings", warnings);
  json.field("notes", result.notes);
  json.field("version", version());
  json.key("history").array([&] { write_history(json, result.history); });
}

}  // namespace minlat
