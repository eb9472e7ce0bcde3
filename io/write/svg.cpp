#include "io/picture/map.hpp"
#include "io/picture/markup.hpp"
#include "io/write/facts.hpp"
#include "io/write/formats.hpp"

namespace minlat {

void write_svg(Sink& sink, const Problem& problem, const Report& report) {
  constexpr int head = 68;
  constexpr int foot = 30;
  constexpr int inset = 24;
  constexpr std::size_t title_characters = 50;
  const Timetable timetable(problem.instance, report.solution.routes);
  const RouteMap map(problem, timetable);
  const int height = head + map.height() + foot;

  std::string subtitle = size_of_problem(problem.instance);
  if (const std::optional<double> mean = mean_waiting(timetable))
    subtitle += ", mean waiting time " + readable(*mean, 4);
  if (const std::optional<double> ratio = proven_ratio(report)) {
    subtitle += report.status == Status::optimal ? ", optimal" : ", proven gap " + gap_in_percent(*ratio);
  }

  sink.print(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="{2}">)"
      "\n"
      R"(<rect width="{0}" height="{1}" fill="#fff"/>)"
      "\n",
      map.width(), height, font_family);
  sink.print(R"(<text x="{}" y="34" font-size="19" font-weight="600" fill="{}">{}</text>)"
             "\n",
             inset, ink, escaped(problem.name, title_characters));
  sink.print(R"(<text x="{}" y="55" font-size="13" fill="{}">{}</text>)"
             "\n",
             inset, muted_ink, subtitle);
  map.draw_legend(sink, fmt::format(R"(x="{}" y="16")", map.width() - RouteMap::legend_width - inset / 2));
  map.draw(sink, fmt::format(R"(y="{}" width="{}" height="{}")", head, map.width(), map.height()));
  sink.print(R"(<text x="{}" y="{}" font-size="11" fill="{}">{}</text>)"
             "\n</svg>\n",
             inset, height - foot / 2, muted_ink, map.caption());
}

}  // namespace minlat
