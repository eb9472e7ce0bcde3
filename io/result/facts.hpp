#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/output/sink.hpp"
#include "io/routing/problem.hpp"
#include "io/routing/write/handout.hpp"
#include "partition/result.hpp"

// What the summary, the picture and the page say in words.
namespace minlat {

struct Fact {
  std::string label, value;
  std::string remark;  // may be empty
};

// How to speak of an answer.
struct Naming {
  std::string none, this_is;  // "no routes", "these routes are"
};

inline constexpr int objective_digits = 9;

// With at least `digits` significant digits, and in groups of three: "12,345.7".
std::string readable(double value, int digits = 6);
// "1 stop", "2 stops".
std::string counted(std::size_t count, std::string_view one, std::string_view many);

std::string_view name_of(Status status);
// The objective over the lower bound, if that proves anything.
std::optional<double> proven_ratio(const RunResult& result, double objective);
inline std::optional<double> proven_ratio(const RoutingResult& result) {
  return proven_ratio(result, result.solution.objective);
}
// Rounded up, so that it claims no more than is proven.
std::string gap_in_percent(double ratio);

// Appends the bound, the gap, any guarantee and the status.
void add_verdict(const RunResult& result, double objective, const Naming& naming, std::vector<Fact>& facts);
// The parts of a summary that every kind of run has.
void write_facts(Sink& sink, const std::vector<Fact>& facts);
void write_reading(Sink& sink, const std::vector<Fact>& facts);
void write_notes(Sink& sink, const RunResult& result);

// "48 stops, 3 repairmen, closed routes"
std::string size_of_problem(const Instance& instance);
std::vector<Fact> facts_of(const Problem& problem, const RoutingResult& result, const Handout& handout);

// "45.2 min", and "45.2 min (08:45:12)" for a moment if there is a start.
std::string duration_in_words(double time, const TimeScale& times, int digits = 6);
std::string moment_in_words(double time, const TimeScale& times);
// How the input was read: its columns and its unit of time, and for routes the origin and the speed.
std::vector<Fact> reading_of(const InputReport& report, const std::vector<Fact>& travel = {});
std::vector<Fact> reading_of(const Problem& problem);

}  // namespace minlat
