#include "io/pictures/map.hpp"
#include "io/pictures/markup.hpp"
#include "io/pictures/run_charts.hpp"
#include "io/result/facts.hpp"
#include "io/result/version.hpp"
#include "io/routing/write/formats.hpp"
#include "io/routing/write/page_assets.hpp"

namespace minlat {
namespace {

// Longer tables slow the page down, and nobody reads them there.
constexpr std::size_t most_rows = 500;

void write_fact_list(Sink& sink, const std::vector<Fact>& facts) {
  sink.write(facts.size() % 3 == 0 ? "<dl class=\"three\">\n" : "<dl>\n");
  for (const Fact& fact : facts) {
    sink.print("<div><dt>{}</dt><dd><b>{}</b><small>{}</small></dd></div>\n", fact.label, fact.value,
               escaped(fact.remark));
  }
  sink.write("</dl>\n");
}

void write_notes(Sink& sink, const Problem& problem, const RoutingResult& result) {
  sink.write("<section><h2>Notes</h2><ul>\n");
  for (const std::vector<std::string>* sentences : {&problem.warnings, &result.notes}) {
    for (const std::string& sentence : *sentences) sink.print("<li>{}</li>\n", escaped(sentence));
  }
  for (const Fact& fact : reading_of(problem))
    sink.print("<li>{}: {}</li>\n", fact.label, escaped(fact.value));
  sink.write("</ul></section>\n");
}

void write_map(Sink& sink, const RouteMap& map) {
  sink.write(R"(<section><div class="bar"><h2>Routes</h2>)");
  if (map.tells_crews_apart()) {
    sink.write(R"(<label class="control"><input id="by-crew" type="checkbox"> Colour by crew</label>)");
  }
  map.draw_legend(sink, R"(id="legend")");
  sink.write("</div>\n");
  map.draw(sink, R"(id="map")");
  sink.print(
      R"(<div class="bar"><small>{}</small><small class="control">Double-click to zoom, drag to move )"
      R"(<button id="in" aria-label="Zoom in">+</button> <button id="out" aria-label="Zoom out">&minus;</button>)"
      "</small></div></section>\n",
      map.caption());
}

void write_chart(Sink& sink, const Chart& chart) {
  sink.print("<section><h2>{}</h2>\n", chart.title);
  draw_chart(sink, chart);
  sink.write("</section>\n");
}

void end_table(Sink& sink, std::size_t shown, std::size_t rows) {
  sink.write("</table></div>");
  if (shown < rows) {
    sink.print("<small>The first {} of {}. A .csv output lists every visit.</small>", shown,
               readable(static_cast<double>(rows)));
  }
  sink.write("</section>\n");
}

void write_crews(Sink& sink, const Problem& problem, const Timetable& timetable) {
  const Instance& instance = problem.instance;
  const TimeScale& times = problem.report.times;
  sink.write(R"(<section><h2>Crews</h2><div class="scroll"><table><tr><th>Crew<th>Stops<th>Weight)"
             "<th>Total waiting time<th>Done at</tr>\n");
  const std::size_t shown = std::min(timetable.shifts.size(), most_rows);
  for (std::size_t crew = 0; crew < shown; ++crew) {
    const Shift& shift = timetable.shifts[crew];
    double weight = 0;
    double waiting = 0;
    for (const Visit& visit : shift) {
      weight += instance.weight[visit.node];
      waiting += instance.weight[visit.node] * (visit.completion - instance.waits_from(visit.node));
    }
    sink.print("<tr><td>{}<td>{}<td>{}<td>{}<td>{}</tr>\n", escaped(timetable.crews[crew]),
               readable(static_cast<double>(std::ranges::count_if(shift, &Visit::is_stop))), readable(weight),
               duration_in_words(waiting, times), moment_in_words(shift.back().completion, times));
  }
  end_table(sink, shown, timetable.shifts.size());
}

void write_visits(Sink& sink, const Problem& problem, const Timetable& timetable) {
  const TimeScale& times = problem.report.times;
  sink.print(
      R"(<section><h2>Visits</h2><div class="scroll"><table><tr><th>Crew<th>Position<th class="text">Stop)"
      "<th>Weight<th>Arrival{0}<th>Completion{0}{1}</tr>\n",
      times.in_brackets(), times.start ? "<th>Arrives<th>Is done" : "");
  // One number of decimals for all rows lines the times up.
  const int decimals =
      timetable.end > 0 ? std::clamp(3 - static_cast<int>(std::floor(std::log10(timetable.end))), 0, 9) : 0;
  std::size_t shown = 0;
  for (std::size_t crew = 0; const Shift& shift : timetable.shifts) {
    for (std::size_t position = 1; position < shift.size() && shown < most_rows; ++position) {
      const Visit& visit = shift[position];
      if (!visit.is_stop) continue;
      sink.print(R"(<tr><td>{}<td>{}<td class="text">{}<td>{}<td>{:.{}f}<td>{:.{}f})",
                 escaped(timetable.crews[crew]), position, escaped(problem.ids[visit.node]),
                 readable(problem.instance.weight[visit.node]), visit.arrival, decimals, visit.completion,
                 decimals);
      if (times.start)
        sink.print("<td>{}<td>{}", times.clock_at(visit.arrival), times.clock_at(visit.completion));
      sink.write("</tr>\n");
      ++shown;
    }
    ++crew;
  }
  end_table(sink, shown, problem.instance.stops() - timetable.left_out.size());
}

void write_left_out_table(Sink& sink, const Problem& problem, const Timetable& timetable) {
  sink.write(
      R"(<section><h2>Left out</h2><div class="scroll"><table><tr><th class="text">Stop<th>Weight<th class="text">Reason</tr>)"
      "\n");
  const std::size_t shown = std::min(timetable.left_out.size(), most_rows);
  for (const LeftOut& stop : std::span(timetable.left_out).first(shown)) {
    sink.print(R"(<tr><td class="text">{}<td>{}<td class="text">{}</tr>)"
               "\n",
               escaped(problem.ids[stop.node]), readable(problem.instance.weight[stop.node]),
               escaped(stop.reason));
  }
  end_table(sink, shown, timetable.left_out.size());
}

}  // namespace

void write_html(Sink& sink, const Problem& problem, const RoutingResult& result) {
  const Instance& instance = problem.instance;
  const Timetable timetable(problem, result.solution.routes);
  sink.write(page_head);
  sink.print("<title>{0} - minlat</title>\n</head>\n<body><main>\n<header><h1>{0}</h1><p>{1}</p></header>\n",
             escaped(problem.name), size_of_problem(instance));
  write_fact_list(sink, facts_of(problem, result, timetable));
  write_notes(sink, problem, result);
  write_map(sink, RouteMap(problem, timetable));
  if (!timetable.left_out.empty()) write_left_out_table(sink, problem, timetable);
  sink.write("<div class=\"pair\">\n");
  write_chart(sink, service_chart(problem, timetable));
  write_chart(sink, progress_chart(result));
  sink.write("</div>\n");
  if (timetable.shifts.size() > 1) write_crews(sink, problem, timetable);
  write_visits(sink, problem, timetable);
  sink.print("<footer>minlat {}, seed {}, {} with {} each</footer>\n</main>\n", version(),
             result.settings.seed, counted(result.ranks, "rank", "ranks"),
             counted(result.threads, "thread", "threads"));
  sink.write(page_script);
  sink.write("</body>\n</html>\n");
}

}  // namespace minlat
