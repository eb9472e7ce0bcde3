#include "io/pictures/frame.hpp"
#include "io/pictures/map.hpp"
#include "io/result/facts.hpp"
#include "io/routing/write/formats.hpp"

namespace minlat {

void write_svg(Sink& sink, const Problem& problem, const RoutingResult& result) {
  constexpr int head = 68;
  constexpr int foot = 30;
  const Timetable timetable(problem, result.solution.routes);
  const RouteMap map(problem, timetable);
  const int height = head + map.height() + foot;

  std::string subtitle = size_of_problem(problem.instance);
  if (const std::optional<double> mean = timetable.mean(timetable.waiting_since_release))
    subtitle +=
        (problem.instance.has_release_dates() ? ", mean waiting since release " : ", mean waiting time ") +
        duration_in_words(*mean, problem.report.times, 4);
  subtitle += verdict_in_brief(result, result.solution.objective);

  begin_picture(sink, map.width(), height, problem.name, subtitle);
  map.draw_legend(sink,
                  fmt::format(R"(x="{}" y="16")", map.width() - RouteMap::legend_width - picture_inset / 2));
  map.draw(sink, fmt::format(R"(y="{}" width="{}" height="{}")", head, map.width(), map.height()));
  end_picture(sink, height, map.caption());
}

}  // namespace minlat
