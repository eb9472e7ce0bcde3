#include "io/tour_numbers.hpp"
#include "io/write/formats.hpp"

namespace minlat {

void write_tour(Sink& sink, const Problem& problem, const Report& report) {
  sink.print("NAME : {}\nCOMMENT : Objective = {}\nTYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION\n", problem.name,
             report.solution.objective, problem.instance.nodes());
  const bool by_id = ids_are_tour_numbers(problem.ids);
  const auto write_node = [&](Node node) {
    by_id ? sink.print("{}\n", problem.ids[node]) : sink.print("{}\n", node + 1);
  };
  const auto write_route = [&](const Route& route) {
    write_node(origin);
    for (const Node stop : route) write_node(stop);
    sink.write("-1\n");
  };
  for (const Route& route : report.solution.routes) {
    if (!route.empty()) write_route(route);
  }
  if (problem.instance.stops() == 0) write_route({});
  sink.write("EOF\n");
}

}  // namespace minlat
