#include "io/pictures/run_charts.hpp"

#include <cmath>

namespace minlat {
namespace {

constexpr std::string_view first_colour = "#3b3fb6";
constexpr std::string_view second_colour = "#e8702a";
// The first, hasty routes can be several times worse, and would flatten all that follows.
constexpr double highest_shown = 1.5;
// Finer than the chart's pixels.
constexpr std::size_t time_slices = 1'000;

Series share_served(std::string name, std::string_view colour, const Handout& handout,
                    const auto& amount_of) {
  const double slice = handout.last_completion / time_slices;
  std::vector<double> served(time_slices + 1);
  double total = 0;
  for (const Shift& shift : handout.shifts) {
    for (const Visit& visit : shift) {
      if (!visit.is_stop) continue;
      served[slice > 0 ? std::min<std::size_t>(std::lround(visit.completion / slice), time_slices) : 0] +=
          amount_of(visit.node);
      total += amount_of(visit.node);
    }
  }
  for (const LeftOut& stop : handout.left_out) total += amount_of(stop.node);
  Series series{std::move(name), colour, {{0, 0}}};
  for (std::size_t i = 0; i <= time_slices; ++i) {
    if (served[i] > 0)
      series.steps.emplace_back(i * slice, series.steps.back().second + 100 * served[i] / total);
  }
  return series;
}

}  // namespace

Chart service_chart(const Problem& problem, const Handout& handout) {
  const Instance& instance = problem.instance;
  Chart chart{"Share served over time",
              "Time since the start of the routes" + problem.report.times.in_brackets() +
                  problem.report.times.start_remark(),
              "%",
              handout.last_completion,
              0,
              100,
              {}};
  chart.series.push_back(share_served("Stops", first_colour, handout, [](Node) { return 1.0; }));
  if (!instance.has_unit_weights()) {
    chart.series.push_back(
        share_served("Weight", second_colour, handout, [&](Node stop) { return instance.weight[stop]; }));
  }
  return chart;
}

Chart progress_chart(const RoutingResult& result) {
  const double best = result.solution.objective;
  Chart chart{"Objective and bound over the run", "Seconds", "", 0, best, best, {}};
  Series objective{"Objective", first_colour, {}};
  Series bound{"Lower bound", second_colour, {}};
  const auto add = [&](Series& series, double seconds, double value) {
    if (value > highest_shown * best) return;
    chart.x_end = std::max(chart.x_end, seconds);
    chart.y_low = std::min(chart.y_low, value);
    chart.y_high = std::max(chart.y_high, value);
    series.steps.emplace_back(chart.x_end, value);
  };
  for (const Moment& moment : result.history) {
    add(objective, moment.seconds, moment.objective);
    if (moment.lower_bound > 0) add(bound, moment.seconds, moment.lower_bound);
  }
  add(objective, result.seconds, best);
  if (result.lower_bound) add(bound, result.seconds, *result.lower_bound);

  const double padding = std::max((chart.y_high - chart.y_low) / 12, best / 1000);
  chart.y_low = std::max(0.0, chart.y_low - padding);
  chart.y_high += padding;
  chart.series.push_back(std::move(objective));
  if (result.lower_bound) chart.series.push_back(std::move(bound));
  return chart;
}

}  // namespace minlat
