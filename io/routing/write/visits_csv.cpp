#include "engine/routing/model/features.hpp"
#include "io/output/csv_cells.hpp"
#include "io/roads/walking.hpp"
#include "io/routing/write/formats.hpp"
#include "io/routing/write/handout.hpp"

namespace minlat {

void write_visits_csv(Sink& sink, const Problem& problem, const RoutingResult& result) {
  const TimeScale& times = problem.report.times;
  const bool may_leave_out = has_limits(problem.instance);
  const std::string unit = times.is_stated ? "," + times.unit : "";
  sink.write(std::max({byte_order_mark_for(problem.ids), byte_order_mark_for(problem.crew_ids),
                       problem.map ? byte_order_mark_for(problem.map->names) : ""}));
  const auto end_row = [&](Node node) {
    if (problem.map) sink.print(",{},", text_cell(problem.map->road_at(node)));
    if (const std::optional<double> metres = metres_from_road(problem, node)) sink.print("{}", *metres);
    sink.write("\n");
  };
  sink.print("crew,position,id,arrival,completion{}{}{}{}\n", times.is_stated ? ",unit" : "",
             times.start ? ",arrival_time,completion_time" : "", may_leave_out ? ",unserved" : "",
             problem.map ? ",road,metres_from_road" : "");
  const Handout handout(problem, result);
  for (std::size_t crew = 0; crew < handout.shifts.size(); ++crew) {
    const Ids ids = ids_along(handout.shifts[crew], problem.ids);
    const std::string name(text_cell(handout.crews[crew]));
    for (std::size_t position = 0; position < ids.size(); ++position) {
      const Visit& visit = handout.shifts[crew][position];
      sink.print("{},{},{},{},{}{}", name, position, text_cell(ids[position]), visit.arrival,
                 visit.completion, unit);
      if (times.start) sink.print(",{},{}", times.clock_at(visit.arrival), times.clock_at(visit.completion));
      if (may_leave_out) sink.write(",");
      end_row(visit.node);
    }
  }
  for (const LeftOut& stop : handout.left_out) {
    sink.print(",,{},,{}{},{}", text_cell(problem.ids[stop.node]), times.is_stated ? "," : "",
               times.start ? ",," : "", text_cell(stop.reason));
    end_row(stop.node);
  }
}

}  // namespace minlat
