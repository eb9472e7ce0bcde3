#pragma once

#include "io/output/json_writer.hpp"
#include "partition/result.hpp"

// The members that the JSON results of routes and of schedules share.
namespace minlat {

// The objective, the bound and the status.
void write_verdict(JsonWriter& json, const RunResult& result, double objective);
// How the result came about: the scheme, the settings and the history.
void write_run(JsonWriter& json, const RunResult& result, const std::vector<std::string>& warnings);

// The member `columns`, and the members `unit` and `start` of the times.
void write_columns(JsonWriter& json, const InputReport& report);
void write_time_scale(JsonWriter& json, const TimeScale& times);

}  // namespace minlat
