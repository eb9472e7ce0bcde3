#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/problem.hpp"
#include "io/report.hpp"
#include "io/write/timetable.hpp"

// What the summary, the picture and the page say in words.
namespace minlat {

struct Fact {
  std::string label, value;
  std::string remark;  // may be empty
};

// With at least `digits` significant digits, and in groups of three: "12,345.7".
std::string readable(double value, int digits = 6);
// "1 stop", "2 stops".
std::string counted(std::size_t count, std::string_view one, std::string_view many);

std::string_view name_of(Status status);
// The objective over the lower bound, if that proves anything.
std::optional<double> proven_ratio(const Report& report);
// Rounded up, so that it claims no more than is proven.
std::string gap_in_percent(double ratio);

// "48 stops, 3 repairmen, closed routes"
std::string size_of_problem(const Instance& instance);
std::vector<Fact> facts_of(const Instance& instance, const Report& report, const Timetable& timetable);

}  // namespace minlat
