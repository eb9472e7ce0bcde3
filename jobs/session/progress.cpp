#include "jobs/session/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cluster/mpi/deployment.hpp"
#include "cluster/resources/cores.hpp"
#include "cluster/resources/memory.hpp"
#include "io/result/facts.hpp"
#include "jobs/process.hpp"
#include "jobs/unit_catalogue.hpp"

namespace minlat {
namespace {

// A line is worth reading when the run has grown by this share, within these bounds in seconds.
constexpr double line_growth = 0.5;
constexpr double shortest_line_gap = 0.1;
constexpr double longest_line_gap = 60;
constexpr double first_travel_line = 1;

bool is_news(const Moment& before, const Moment& now) {
  return now.objective != before.objective || now.lower_bound != before.lower_bound;
}

std::string figure(double value) {
  if (value >= 1e15 || value < 1) return fmt::format("{:.6g}", value);
  return value == std::floor(value) || value >= 1e9 ? fmt::format("{:.0f}", value)
                                                    : fmt::format("{:.2f}", value);
}

}  // namespace

bool ProgressTable::is_worth_showing(const Progress& now) const {
  if (now.is_milestone || !shown_) return true;
  const double gap = now.seconds - shown_->seconds;
  const double least_gap = std::clamp(line_growth * shown_->seconds, shortest_line_gap, longest_line_gap);
  // Even without news, a batch job's log should show that it is alive.
  return gap >= least_gap && (is_news(*shown_, now) || gap >= std::max(shown_->seconds, 1.0));
}

void ProgressTable::operator()(const Progress& now) {
  if (!is_worth_showing(now)) return;
  constexpr const char* columns = "{:>10} {:>17} {:>17} {:>9}  {}";
  if (!shown_) tell(fmt::format(columns, "time", "objective", "bound", "gap", "stage"));
  const bool bounded = now.lower_bound > 0;
  tell(fmt::format(columns, fmt::format("{:.2f} s", now.seconds), figure(now.objective),
                   bounded ? figure(now.lower_bound) : "-",
                   bounded ? gap_in_percent(now.objective / now.lower_bound) : "-", now.stage));
  shown_ = static_cast<const Moment&>(now);
}

ProblemOptions supervised(ProblemOptions options, std::optional<int> threads, bool quiet) {
  options.supervision.threads = threads ? *threads : share_cores({Resources::of_this_process()}).front();
  options.supervision.cancel = &stop_request();
  // The reader of maps has about one thread for each CPU of the host.
  options.supervision.before_threads = [own = options.supervision.threads] {
    reconfine_memory({own + Resources::of_this_process().host_cpus});
  };
  if (quiet) return options;
  options.supervision.on_progress = [start = Clock::now(),
                                     next_line = first_travel_line](double share) mutable {
    const double seconds = seconds_since(start);
    if (seconds < next_line) return;
    tell(fmt::format("{:8.2f} s  travel times: {:.0f}%", seconds, 100 * share));
    next_line = seconds + std::clamp(line_growth * seconds, first_travel_line, longest_line_gap);
  };
  return options;
}

ProblemOptions supervised(ProblemOptions options, World& world, std::optional<int> threads, bool quiet) {
  options.supervision.deploy = [&world, threads](Cancel& cancel, int /*of_the_root*/) {
    return deploy(world, unit_catalogue(), {}, cancel, threads).executor;
  };
  return supervised(std::move(options), threads, quiet);
}

}  // namespace minlat
