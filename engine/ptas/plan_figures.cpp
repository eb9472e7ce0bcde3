#include "engine/ptas/plan_figures.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "engine/core/errors.hpp"

namespace minlat {
namespace {

constexpr double day = 86400;
constexpr double year = 365.25 * day;

std::string duration(double seconds) {
  constexpr std::array<std::pair<double, const char*>, 4> units{
      {{year, "years"}, {day, "days"}, {3600, "hours"}, {60, "minutes"}}};
  for (const auto& [length, name] : units) {
    if (seconds >= 2 * length) return fmt::format("{:.3g} {}", seconds / length, name);
  }
  return fmt::format("{:.{}f} seconds", seconds, seconds < 10 ? 2 : 0);
}

}  // namespace

// One starts at each point of the grid, until each offset has one that is long enough.
double windows_of(const TimeGrid& times, double longest) {
  const Window first = times.frame(0, 2);
  const double points = std::log(longest / (first.start - first.start * first.start / first.ends.back())) /
                        std::log(times.delta);
  return times.segments + std::max(std::ceil(points), 0.0);
}

std::optional<std::string> obstacle_of(Work work, bool windows_fit, double windows, int segments,
                                       double levels, int memory_limit) {
  if (work > most_work) return "it could never end";
  if (!windows_fit) return "its windows are too long or have too many segments";
  const double table_mib = windows * (segments + levels * levels / 2) * sizeof(double) / (1 << 20);
  if (table_mib <= memory_limit) return std::nullopt;
  return fmt::format("its tables may take {:.0f} MiB, which passes `memory_limit`", table_mib);
}

std::vector<std::string> notes_on(const std::optional<std::string>& obstacle, const std::string& command) {
  if (!obstacle) return {};
  return {command + " `exhaustive` refuses this run: " + *obstacle + ".",
          "The default mode, without `exhaustive`, takes any size; there a lower bound proves `epsilon`."};
}

std::string guarantee_in_words(std::optional<double> guarantee) {
  return guarantee ? fmt::format("{:.6g} times the optimum", *guarantee) : "none";
}

std::string plan_text(const TimeGrid& times, const std::vector<std::pair<const char*, std::string>>& rows,
                      double seconds, int cores, const std::vector<std::string>& notes) {
  std::string lines;
  const auto add = [&](const char* label, const std::string& value) {
    lines += fmt::format("{:<16}{}\n", label, value);
  };
  add("delta", fmt::format("{:g}", times.delta));
  add("segments", fmt::format("{}", times.segments));
  for (const auto& [label, value] : rows) add(label, value);
  add("estimated time", fmt::format("{} on {} core{}", duration(seconds), cores, cores == 1 ? "" : "s"));
  for (const std::string& note : notes) lines += note + "\n";
  return lines;
}

void refuse_run(std::string text_of_plan) {
  text_of_plan.pop_back();
  throw UsageError("the exhaustive run is too large to be worth starting. Its plan:\n" + text_of_plan);
}

}  // namespace minlat
