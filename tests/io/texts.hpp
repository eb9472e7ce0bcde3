#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/routing/read/assembly/make_problem.hpp"
#include "io/routing/write/formats.hpp"
#include "io/table/open_source.hpp"

// Problems and results as text in memory.
namespace minlat::testing {

inline Problem problem_from(const std::string& text, ProblemOptions options = {},
                            const std::string& stops = "", const std::string& crews = "") {
  Source source = open_source("input", text, options);
  SideFiles side;
  if (!stops.empty()) side.stops = open_source("stops", stops, options);
  if (!crews.empty()) side.crews = open_source(options.crews_file = "crews", crews, options);
  return make_problem(source, std::move(side), options);
}

inline Problem problem_on_roads(const std::string& text, const std::string& roads,
                                const std::string& closures = "") {
  Source source = open_source("input", text);
  SideFiles side;
  side.roads = roads_from("roads", roads, {});
  if (!closures.empty()) side.closures = open_source("closures", closures);
  return make_problem(source, std::move(side), {});
}

// The message with which `text` is refused.
inline std::string refusal_of(const std::string& text, const ProblemOptions& options = {},
                              const std::string& stops = "", const std::string& crews = "") {
  try {
    problem_from(text, options, stops, crews);
  } catch (const InputError& error) {
    return error.what();
  }
  return "it was accepted";
}

inline std::vector<std::string> ids_of(const Problem& problem) {
  std::vector<std::string> ids;
  ids.reserve(problem.ids.size());
  for (std::size_t node = 0; node < problem.ids.size(); ++node) ids.emplace_back(problem.ids[node]);
  return ids;
}

// Row by row.
inline std::vector<double> distances_of(const Problem& problem) {
  std::vector<double> distances;
  for (Node from = 0; from < problem.instance.nodes(); ++from) {
    for (Node to = 0; to < problem.instance.nodes(); ++to)
      distances.push_back(problem.instance.distance(from, to));
  }
  return distances;
}

inline RoutingResult report_of(const Problem& problem, const Routes& routes) {
  RoutingResult report;
  report.solution = Solution(problem.instance, routes);
  return report;
}

inline std::string written(void (*write)(Sink&, const Problem&, const RoutingResult&), const Problem& problem,
                           const RoutingResult& report) {
  return text_of([&](Sink& sink) { write(sink, problem, report); });
}

}  // namespace minlat::testing
