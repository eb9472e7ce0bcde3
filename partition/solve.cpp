#include "partition/solve.hpp"

#include <fmt/format.h>

#include <limits>
#include <thread>

#include "partition/routing/routing_run.hpp"
#include "partition/runtime/run_loop.hpp"
#include "partition/runtime/thread_executor.hpp"
#include "partition/scheduling/job_run.hpp"
#include "partition/search_ratio/ratio_run.hpp"

namespace minlat {
namespace {

constexpr double no_maximum = std::numeric_limits<double>::max();

void require_range(std::string_view option, std::optional<double> value, double least,
                   double most = no_maximum) {
  if (!value || (*value >= least && *value <= most)) return;
  const std::string range =
      most == no_maximum ? fmt::format("of at least {}", least) : fmt::format("from {} to {}", least, most);
  throw UsageError(fmt::format("`{}` must be a number {}, not {}", option, range, *value));
}

template <class ProblemRun>
auto solve_on_threads(const auto& problem, const Options& options, const Observer& observer,
                      const std::stop_token& stop) {
  const Clock::time_point start = Clock::now();
  ProblemRun run(problem, options);
  run.threads = options.threads.value_or(std::max(1, static_cast<int>(std::thread::hardware_concurrency())));
  Cancel cancel;
  const std::stop_callback forward(stop, [&cancel] { cancel.request(); });
  ThreadExecutor executor(problem, cancel, run.threads);
  play(run, {executor, cancel, start, options.width, observer});
  return run.result();
}

}  // namespace

void Options::validate() const {
  require_range("time_limit", time_limit, 0, longest_time_limit);
  require_range("effort", effort, 1);
  require_range("target", target, 0);
  require_range("epsilon", epsilon, 0);
  require_range("threads", threads, 1, most_threads);
  require_range("width", width, 1, most_width);
  require_range("bound_memory", bound_memory, 1, most_bound_memory);
  require_range("delta", delta, 1);
  require_range("segments", segments, 1);
  require_range("memory_limit", oracle_options.memory_limit, 1, 1 << 20);
  require_range("rounding_loss", oracle_options.rounding_loss, 0, 1);
  require_range("portals", oracle_options.portals, 1, 1024);
  require_range("crossings", oracle_options.crossings, 2, 8192);
  require_range("shifts", oracle_options.shifts, 1, 1024);
  require_range("stretch", oracle_options.stretch, 1, 100);
  if (epsilon && !exhaustive && !bound) throw UsageError("`epsilon` needs the bound: drop `bound=false`");
}

RoutingResult solve(const Instance& instance, const Options& options, const Observer& observer,
                    const std::stop_token& stop) {
  return solve_on_threads<RoutingRun>(instance, options, observer, stop);
}

ScheduleResult solve(const scheduling::Jobs& jobs, const Options& options, const Observer& observer,
                     const std::stop_token& stop) {
  return solve_on_threads<scheduling::JobRun>(jobs, options, observer, stop);
}

SearchRatioResult solve_search_ratio(const Instance& instance, const Options& options,
                                     const Observer& observer, const std::stop_token& stop) {
  return solve_on_threads<RatioRun>(instance, options, observer, stop);
}

}  // namespace minlat
