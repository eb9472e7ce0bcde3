#include "io/pictures/legends.hpp"
#include "io/pictures/markup.hpp"
#include "io/pictures/run_charts.hpp"
#include "io/pictures/timeline.hpp"
#include "io/result/facts.hpp"
#include "io/result/version.hpp"
#include "io/routing/write/crew_sheets.hpp"
#include "io/routing/write/formats.hpp"
#include "io/routing/write/page_assets.hpp"

namespace minlat {
namespace {

// Longer tables slow the page down, and nobody reads them there.
constexpr std::size_t most_table_rows = 500;

void write_fact_list(Sink& sink, const std::vector<Fact>& facts) {
  sink.write(facts.size() % 3 == 0 ? "<dl class=\"three\">\n" : "<dl>\n");
  for (const Fact& fact : facts) {
    sink.print("<div><dt>{}</dt><dd><b>{}</b><small>{}</small></dd></div>\n", fact.label, fact.value,
               escaped(fact.remark));
  }
  sink.write("</dl>\n");
}

void write_list(Sink& sink, std::string_view title, const std::vector<std::string>& sentences) {
  constexpr std::size_t sentence_characters = 2'000;
  if (sentences.empty()) return;
  sink.print("<section><h2>{}</h2><ul>\n", title);
  for (const std::string& sentence : sentences)
    sink.print("<li>{}</li>\n", escaped(sentence, sentence_characters));
  sink.write("</ul></section>\n");
}

// These are the legend too.
void write_crew_buttons(Sink& sink, const Handout& handout, std::size_t crews) {
  constexpr std::size_t name_characters = 30;
  sink.write(
      R"(<nav aria-label="Show one crew"><button class="control" value="" aria-pressed="true">All crews</button>)");
  for (std::size_t crew = 0; crew < crews; ++crew) {
    sink.print(R"(<button value="{}" aria-pressed="false"><i style="background:{}"></i>{}</button>)", crew,
               crew_colour(crew), escaped(handout.crews[crew], name_characters));
  }
  sink.write("</nav>\n");
}

void write_map(Sink& sink, const Problem& problem, const Handout& handout, const RouteMap& map) {
  const bool is_switchable = map.colouring() == Colouring::switchable;
  sink.print(R"(<section id="routes"{}><div class="bar"><h2>Routes</h2>)",
             is_switchable ? "" : R"( class="by-arrival")");
  if (is_switchable) {
    sink.write(
        R"(<label class="control"><input id="by-arrival" type="checkbox"> Colour by arrival time</label><style>)");
    for (int shade = 0; shade < shades; ++shade)
      sink.print(".by-arrival #map .s{}{{color:{}}}", shade, colour_of(shade));
    sink.write("</style>");
  }
  draw_arrival_legend(sink, problem, handout, R"(id="legend")");
  sink.write("</div>\n");
  if (is_switchable) write_crew_buttons(sink, handout, std::min(handout.shifts.size(), most_table_rows));
  map.draw(sink, R"(id="map")");
  if (const std::optional<ScaleBar> bar = scale_bar_of(map.layout())) {
    sink.print(R"(<div id="scale" data-width="{}" data-unit="{}" style="width:{:.2f}%">{}</div>)",
               Layout::width / map.layout().units_per_length, map.layout().project ? "km" : "",
               100 * bar->pixels / map.width(), bar->label);
  }
  sink.print(
      R"(<div class="bar"><small>{}</small><small class="control">Double-click to zoom, drag to move )"
      R"(<button id="in" aria-label="Zoom in">+</button> <button id="out" aria-label="Zoom out">&minus;</button>)"
      "</small></div></section>\n",
      map.caption());
}

void write_timeline(Sink& sink, const Problem& problem, const Handout& handout, std::size_t crews) {
  sink.write(R"(<section id="timeline"><div class="bar"><h2>Timeline</h2><small>)");
  for (const auto& [kind, label] :
       {std::pair("driving", "Travel"), {"waiting", "Waiting"}, {"working", "Work"}, {"shift", "Shift"}})
    sink.print(R"(<svg viewBox="0 0 300 220"><path class="{}" d="M0 110h300"/></svg>{} )", kind, label);
  sink.write(R"(</small></div><div class="scroll">)");
  draw_timeline(sink, problem, handout, crews);
  sink.write("</div></section>\n");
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

void write_crews(Sink& sink, const Problem& problem, const Handout& handout) {
  const Instance& instance = problem.instance;
  const TimeScale& times = problem.report.times;
  sink.write(R"(<section><h2>Crews</h2><div class="scroll"><table><tr><th>Crew<th>Stops<th>Weight)"
             "<th>Total waiting time<th>Travel<th>Work<th>Done at</tr>\n");
  const std::size_t shown = std::min(handout.shifts.size(), most_table_rows);
  for (std::size_t crew = 0; crew < shown; ++crew) {
    const Shift& shift = handout.shifts[crew];
    double weight = 0;
    double waiting = 0;
    double driving = 0;
    double work = 0;
    for (double clock = shift.front().arrival; const Visit& visit : shift) {
      driving += visit.arrival - std::exchange(clock, visit.completion);
      work += instance.service[visit.node];
      weight += instance.weight[visit.node];
      waiting += instance.weight[visit.node] * (visit.completion - instance.waits_from(visit.node));
    }
    sink.print("<tr data-crew=\"{}\"><td>{}<td>{}<td>{}<td>{}<td>{}<td>{}<td>{}</tr>\n", crew,
               escaped(handout.crews[crew]),
               readable(static_cast<double>(std::ranges::count_if(shift, &Visit::is_stop))), readable(weight),
               duration_in_words(waiting, times, 4), duration_in_words(driving, times, 3),
               duration_in_words(work, times, 3),
               times.start ? times.hour_at(shift.back().completion)
                           : duration_in_words(shift.back().completion, times));
  }
  end_table(sink, shown, handout.shifts.size());
}

void write_left_out_table(Sink& sink, const Problem& problem, const Handout& handout) {
  sink.write(
      R"(<section><h2>Left out</h2><div class="scroll"><table><tr><th class="text">Stop<th>Weight<th class="text">Reason</tr>)"
      "\n");
  const std::size_t shown = std::min(handout.left_out.size(), most_table_rows);
  for (const LeftOut& stop : std::span(handout.left_out).first(shown)) {
    sink.print(R"(<tr><td class="text">{}<td>{}<td class="text">{}</tr>)"
               "\n",
               escaped(problem.ids[stop.node]), readable(problem.instance.weight[stop.node]),
               escaped(stop.reason));
  }
  end_table(sink, shown, handout.left_out.size());
}

}  // namespace

void write_html(Sink& sink, const Problem& problem, const RoutingResult& result) {
  const Instance& instance = problem.instance;
  const Handout handout(problem, result);
  sink.write(page_head);
  sink.print("<title>{0} - minlat</title>\n</head>\n<body><main>\n<header><h1>{0}</h1><p>{1}</p></header>\n",
             escaped(problem.name), size_of_problem(instance));
  write_fact_list(sink, facts_of(problem, result, handout));
  write_list(sink, "Warnings", problem.warnings);
  const RouteMap map(problem, handout, RouteMap::Medium::page);
  const std::size_t crews = std::min(handout.shifts.size(), most_table_rows);
  write_map(sink, problem, handout, map);
  if (crews > 0) write_timeline(sink, problem, handout, crews);
  if (!handout.left_out.empty()) write_left_out_table(sink, problem, handout);
  if (crews > 1) write_crews(sink, problem, handout);
  sink.write("<div class=\"pair\">\n");
  write_chart(sink, service_chart(problem, handout));
  write_chart(sink, progress_chart(result));
  sink.write("</div>\n");
  std::vector<std::string> notes = result.notes;
  for (const Fact& fact : reading_of(problem)) notes.push_back(fact.label + ": " + fact.value);
  write_list(sink, "Notes", notes);
  sink.write(R"(<div id="sheets"><div class="bar control"><h2>A sheet for each crew</h2>)"
             R"(<button id="print">Print the sheets</button></div>)");
  write_crew_sheets(sink, problem, handout, map, crews);
  sink.write("</div>\n");
  sink.print("<footer>minlat {}, seed {}, {} with {} each</footer>\n</main>\n", version(),
             result.settings.seed, counted(result.ranks, "rank", "ranks"),
             counted(result.threads, "thread", "threads"));
  sink.write(page_script);
  sink.write("</body>\n</html>\n");
}

}  // namespace minlat
