#include "io/result/facts.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "engine/routing/model/features.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

std::string objective_in_words(const Instance& instance) {
  std::string words = instance.from_release ? "total waiting since release" : "total waiting time";
  if (instance.closed) words += " and returns";
  if (instance.latency_weight != 1) words = fmt::format("{} x {}", instance.latency_weight, words);
  if (instance.length_weight != 0) words += fmt::format(" + {} x longest route", instance.length_weight);
  return instance.penalty.empty() ? words : words + " + penalties";
}

}  // namespace

std::string readable(double value, int digits) {
  constexpr double smallest_plain = 1e-4;
  constexpr double largest_plain = 1e18;
  if (value == 0) return "0";
  if (value < smallest_plain || value >= largest_plain) return fmt::format("{:.{}g}", value, digits);
  const int decimals = std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(value))));
  std::string text = fmt::format("{:.{}f}", value, decimals);
  if (decimals > 0) text.resize(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  for (std::size_t end = std::min(text.find('.'), text.size()); end > 3;) text.insert(end -= 3, ",");
  return text;
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", readable(static_cast<double>(count)), count == 1 ? one : many);
}

std::string_view name_of(Status status) {
  constexpr std::array<std::string_view, 5> names = {"optimal", "proven", "feasible", "interrupted",
                                                     "incomplete"};
  return names.at(static_cast<std::size_t>(status));
}

std::optional<double> proven_ratio(const RunResult& result, double objective) {
  if (!result.lower_bound) return std::nullopt;
  if (*result.lower_bound >= objective) return 1;
  if (*result.lower_bound <= 0) return std::nullopt;
  return objective / *result.lower_bound;
}

std::string gap_in_percent(double ratio) {
  constexpr double hundredths_of_percent = 1e4;
  constexpr double rounding_noise = 1e-6;
  return fmt::format("{:.2f}%",
                     std::max(0.0, std::ceil((ratio - 1) * hundredths_of_percent - rounding_noise)) / 100);
}

void add_verdict(const RunResult& result, double objective, const Naming& naming, std::vector<Fact>& facts) {
  if (result.lower_bound) {
    facts.push_back(
        {"Lower bound", readable(*result.lower_bound, objective_digits), naming.none + " can do better"});
  }
  if (const std::optional<double> ratio = proven_ratio(result, objective)) {
    facts.push_back({"Proven gap", gap_in_percent(*ratio),
                     result.status == Status::optimal ? naming.this_is + " optimal"
                                                      : "at most this far above the optimum"});
  } else {
    const bool lacks_plan = result.status == Status::incomplete && result.settings.bound;
    facts.push_back({"Proven gap", "none",
                     result.lower_bound ? "the bound is 0"
                     : lacks_plan       ? "a plan may exist that leaves out less"
                                        : "no lower bound was computed"});
  }
  if (result.scheme && result.scheme->guarantee) {
    facts.push_back(
        {"Guarantee", readable(*result.scheme->guarantee, 4), "times the optimum at most, by the scheme"});
  }
  facts.push_back({"Status", std::string(name_of(result.status)),
                   fmt::format("ended after {:.2f} s: {}", result.seconds, result.ended_because)});
}

std::string size_of_problem(const Instance& instance) {
  const bool has_crews = !single_depot_features
                              .with({Feature::capacities, Feature::deadlines, Feature::optional_stops,
                                     Feature::waiting_from_release})
                              .cover(instance);
  return fmt::format("{}, {}{}", counted(instance.stops(), "stop", "stops"),
                     has_crews ? counted(instance.repairmen(), "crew", "crews")
                               : counted(instance.repairmen(), "repairman", "repairmen"),
                     !instance.closed ? ""
                     : has_crews      ? ", returning"
                                      : ", returning to the origin");
}

std::string duration_in_words(double time, const TimeScale& times, int digits) {
  return readable(time, digits) + times.suffix();
}

std::string moment_in_words(double time, const TimeScale& times) {
  return duration_in_words(time, times) + (times.start ? " (" + times.clock_at(time) + ")" : "");
}

std::vector<Fact> facts_of(const Problem& problem, const RoutingResult& result, const Handout& handout) {
  const Instance& instance = problem.instance;
  const TimeScale& times = problem.report.times;
  const bool weighted = !instance.has_unit_weights();
  const std::string each = weighted ? "per unit of weight" : "per stop";
  const bool has_releases = instance.has_reports();
  std::vector<Fact> facts;
  const bool waiting_alone = !instance.closed && instance.latency_weight == 1 &&
                             instance.length_weight == 0 && instance.penalty.empty();
  facts.push_back(
      {"Objective", readable(result.solution.objective, objective_digits), objective_in_words(instance)});
  const double total = instance.from_release ? handout.waiting_since_release : handout.total_waiting;
  if (!waiting_alone)
    facts.push_back({"Total waiting time", duration_in_words(total, times, objective_digits), ""});
  if (weighted) facts.back().remark += waiting_alone ? ", weighted" : "weighted";
  if (const std::optional<double> mean = handout.mean(handout.total_waiting);
      mean && !(instance.from_release && has_releases))
    facts.push_back({"Mean waiting time", duration_in_words(*mean, times),
                     each + (has_releases ? ", counted from time 0" : "")});
  if (const std::optional<double> mean = handout.mean(handout.waiting_since_release); mean && has_releases)
    facts.push_back({"Since release", duration_in_words(*mean, times),
                     "mean waiting " + each + "; the plan knows all future reports in advance"});
  std::string last = times.start ? "at " + times.clock_at(handout.last_arrival) : "";
  if (handout.end > handout.last_arrival)
    last += (last.empty() ? "all done at " : ", all done at ") + moment_in_words(handout.end, times);
  facts.push_back({"Last arrival", duration_in_words(handout.last_arrival, times), last});
  if (const auto optional = std::ranges::count_if(handout.left_out, &LeftOut::is_optional);
      !handout.left_out.empty()) {
    facts.push_back(
        {"Left out", counted(handout.left_out.size(), "stop", "stops"),
         optional == 0 ? ""
                       : fmt::format("{} optional, with penalties of {}",
                                     readable(static_cast<double>(optional)), readable(handout.penalties))});
  }
  add_verdict(
      result, result.solution.objective,
      {result.solution.shortfall ? "no routes that leave out as little" : "no routes", "these routes are"},
      facts);
  return facts;
}

std::vector<Fact> reading_of(const InputReport& report, const std::vector<Fact>& travel) {
  constexpr std::size_t most_ignored = 20;
  std::vector<Fact> facts;
  std::string used;
  for (std::size_t index = 0; index < report.roles.size(); ++index) {
    const bool is_called_so = report.used[index] == report.roles[index];
    used += fmt::format(
        "{}{}", index == 0 ? "" : ", ",
        is_called_so ? report.roles[index] : in_quotes(report.used[index]) + " as " + report.roles[index]);
  }
  if (!used.empty()) facts.push_back({"Columns used", used, ""});
  if (!used.empty())
    facts.push_back(
        {"Columns ignored", report.ignored.empty() ? "none" : listed(report.ignored, most_ignored), ""});
  facts.insert(facts.end(), travel.begin(), travel.end());
  facts.push_back(
      {"Unit of time",
       (report.times.unit.empty() ? "not given" : report.times.unit) + report.times.start_remark(), ""});
  for (const std::string& reading : report.readings) facts.push_back({"Read as", reading, ""});
  return facts;
}

std::vector<Fact> reading_of(const Problem& problem) {
  const InputReport& report = problem.report;
  std::vector<std::string> bases;
  for (const Node base : problem.instance.bases()) bases.emplace_back(problem.ids[base]);
  std::vector<Fact> travel{
      {bases.size() == 1 ? "Origin" : "Bases", listed(bases, 6), ""},
      {"Speed", report.speed.empty() ? fmt::format("{}", problem.instance.speed) : report.speed, ""}};
  if (!report.roads.empty())
    travel.push_back(
        {"Roads", problem.map ? fmt::format("{}, {}", report.roads, map_credit) : report.roads, ""});
  return reading_of(report, travel);
}

}  // namespace minlat
