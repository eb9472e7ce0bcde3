#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "engine/core/work.hpp"
#include "engine/ptas/reduction/time_grid.hpp"

// These are the figures and sentences that the plans for routes and for jobs share. A plan says what an
// exhaustive run would guarantee and cost.
namespace minlat {

// Figures are capped here, to stay finite.
inline constexpr double greatest_figure = 1e308;
// A run is refused beyond a year of one core, which is nine hours on a thousand.
inline constexpr Work most_work = 365.25 * 86400;

// The number of windows of all offsets, until each has one that is `longest` long.
double windows_of(const TimeGrid& times, double longest);

// Why a run is not worth starting, if it is not. `memory_limit` is in MiB.
std::optional<std::string> obstacle_of(Work work, bool windows_fit, double windows, int segments,
                                       double levels, int memory_limit);
// Sentences on the obstacle, if there is one.
std::vector<std::string> notes_on(const std::optional<std::string>& obstacle, const std::string& command);

std::string guarantee_in_words(std::optional<double> guarantee);
// A table of the grid, the `rows` and the time, and the notes below it.
std::string plan_text(const TimeGrid& times, const std::vector<std::pair<const char*, std::string>>& rows,
                      double seconds, int cores, const std::vector<std::string>& notes);
// Throws UsageError.
[[noreturn]] void refuse_run(std::string text_of_plan);

}  // namespace minlat
