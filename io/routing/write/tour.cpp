#include "engine/routing/model/trip.hpp"
#include "io/routing/claim.hpp"
#include "io/routing/write/formats.hpp"

namespace minlat {

void write_tour(Sink& sink, const Problem& problem, const RoutingResult& result) {
  sink.print("NAME : {}\nCOMMENT : Objective = {}\nTYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION\n", problem.name,
             result.solution.objective, problem.instance.nodes());
  const bool by_id = ids_are_tour_numbers(problem.ids);
  const auto write_node = [&](Node node) {
    by_id ? sink.print("{}\n", problem.ids[node]) : sink.print("{}\n", node + 1);
  };
  const std::vector<Trip> trips = trips_of(problem.instance, result.solution.routes);
  for (const Trip& trip : trips.empty() ? std::vector<Trip>(1) : trips) {
    write_node(trip.start);
    for (const Node stop : trip.stops) write_node(stop);
    sink.write("-1\n");
  }
  // One more ends the section.
  sink.write("-1\nEOF\n");
}

}  // namespace minlat
