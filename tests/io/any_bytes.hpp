#pragma once

#include <cmath>
#include <stdexcept>
#include <string>

#include "engine/routing/construction/greedy_dispatch.hpp"
#include "engine/routing/model/features.hpp"
#include "io/routing/claim.hpp"
#include "io/routing/unreachable.hpp"
#include "io/scheduling/audit.hpp"
#include "io/text/json_events.hpp"
#include "tests/io/scheduling/job_texts.hpp"
#include "tests/io/texts.hpp"

// What must hold for any input at all. The seeded tests and the fuzzer share it.
namespace minlat::testing {

inline void insist(bool holds, const char* property) {
  if (!holds) throw std::logic_error(property);
}

inline void check_sound(const Problem& problem, bool with_pictures) {
  constexpr Node largest_examined = 200;
  const Instance& instance = problem.instance;
  insist(problem.ids.size() == instance.weight.size(), "every node has an id");
  if (instance.nodes() > largest_examined) return;
  for (const double distance : distances_of(problem)) {
    insist(std::isfinite(distance) && distance >= 0, "distances are finite and not negative");
  }

  RoutingResult report = report_of(problem, greedy_dispatch(instance, Cancel()));
  const Routes& routes = report.solution.routes;
  if (report.solution.shortfall) report.status = Status::incomplete;
  insist(is_plan(instance, routes), "the first plan keeps every limit");
  insist(std::isfinite(report.solution.objective), "the objective is finite");
  for (const auto write : {write_result_json, write_tour}) {
    if (write == write_tour && has_limits(instance)) continue;  // a tour names no crews
    const Claim claim = read_claim(Source("result", written(write, problem, report)), problem);
    insist(claim.fault == impossible_leg(problem, routes), "a result reads back without fault");
    insist(objective_of(instance, claim.routes) == report.solution.objective,
           "a result reads back with the same routes");
  }
  if (!with_pictures) return;
  for (const auto write : {write_summary, write_visits_csv, write_html}) written(write, problem, report);
  if (!Coordinates(problem).empty()) {
    walk_json(Source("features", written(write_features, problem, report)), [](const JsonEvent&) {});
  }
}

inline void check_sound(const scheduling::JobProblem& problem) {
  insist(problem.ids.size() == problem.instance.duration.size(), "every job has an id");
  const Source result("result", written(scheduling::write_result_json, problem));
  insist(std::ranges::all_of(audit(problem, result), &Check::passed), "a schedule reads back and is right");
  for (const auto write : {scheduling::write_summary, scheduling::write_times_csv, scheduling::write_gantt})
    written(write, problem);
}

// Offers `bytes` as places, stops, crews, roads, closures, jobs and a result of either kind. Returns how many
// took it.
inline int offer_to_every_reader(const std::string& bytes) {
  static const std::string tree = "from,to,length\nroot,a,4\nroot,b,1\nb,c,9\nb,e,2\ne,g,0\n";
  static const std::string sites = "id,lat,lon,skill,demand\nyard,50,8,,\na,50.1,8,pole,2\nb,50,8.2,,1\n";
  static const std::string map =
      R"(<osm version="0.6"><node id="1" lat="50.1" lon="8"/><node id="2" lat="50" lon="8"/>)"
      R"(<node id="3" lat="50" lon="8.2"/><way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/>)"
      R"(<tag k="highway" v="primary"/></way></osm>)";
  static const Problem numbered = problem_from("x,y\n0,0\n1,0\n2,5\n");
  static const scheduling::JobProblem two_jobs = jobs_from("id,duration,after\na,2,\nb,1,a\n");
  std::optional<scheduling::JobProblem> jobs;
  int accepted = 0;
  const auto offer = [&](const auto& read) {
    std::optional<Problem> problem;
    try {
      problem = read();
      ++accepted;
    } catch (const InputError&) {
      return;
    } catch (const UsageError&) {
      return;  // the flags do not suit this kind of file
    }
    // Drawing takes far longer than reading, so only some inputs are drawn.
    if (problem) check_sound(*problem, bytes.size() % 8 == 0);
  };
  ProblemOptions options;
  offer([&] { return problem_from(bytes, options); });
  options.speed = parse_speed("45km/h").value_or(Speed());
  offer([&] { return problem_from(sites, options, "", bytes); });
  options.ignore_capacity = true;
  options.time_zone = bytes.size() % 2 == 0 ? "" : "Europe/Berlin";
  options.start = bytes.size() % 3 == 0 ? "07:00" : "";
  offer([&] { return problem_from(bytes, options); });
  offer([&] { return problem_from(tree, options, bytes); });
  offer([&] { return problem_on_roads("id\n1\n2\n", bytes); });
  offer([&] { return problem_on_roads(sites, bytes); });
  offer([&] { return problem_on_roads("id\nroot\ng\n", tree, bytes); });
  offer([&] { return problem_on_roads(sites, map, bytes); });
  offer([&]() -> std::optional<Problem> {
    const Claim claim = read_claim(Source("result", bytes), numbered);
    insist(claim.fault || is_complete(numbered.instance, claim.routes), "routes without fault are complete");
    return std::nullopt;
  });
  offer([&]() -> std::optional<Problem> {
    jobs = jobs_from(bytes);
    return std::nullopt;
  });
  if (jobs) check_sound(*jobs);
  offer([&]() -> std::optional<Problem> {
    insist(!audit(two_jobs, Source("result", bytes)).empty(), "a schedule gets a verdict");
    return std::nullopt;
  });
  return accepted;
}

}  // namespace minlat::testing
