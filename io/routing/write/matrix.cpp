#include "io/output/csv_cells.hpp"
#include "io/routing/write/formats.hpp"

namespace minlat {

void write_travel_times(Sink& sink, const Problem& problem) {
  const Instance& instance = problem.instance;
  sink.print("{}from/to{}", byte_order_mark_for(problem.ids), problem.report.times.in_brackets());
  for (Node node = 0; node < instance.nodes(); ++node) sink.print(",{}", text_cell(problem.ids[node]));
  for (Node from = 0; from < instance.nodes(); ++from) {
    sink.print("\n{}", text_cell(problem.ids[from]));
    for (Node to = 0; to < instance.nodes(); ++to) {
      const double time = instance.travel_time(from, to);
      std::isfinite(time) ? sink.print(",{}", time) : sink.write(",null");
    }
  }
  sink.write("\n");
}

}  // namespace minlat
