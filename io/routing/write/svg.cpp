#include "io/pictures/frame.hpp"
#include "io/pictures/legends.hpp"
#include "io/pictures/map.hpp"
#include "io/pictures/markup.hpp"
#include "io/result/facts.hpp"
#include "io/routing/write/formats.hpp"

namespace minlat {

void write_svg(Sink& sink, const Problem& problem, const RoutingResult& result) {
  constexpr int titles = 68;
  constexpr int foot = 48;
  const Handout handout(problem, result);
  const RouteMap map(problem, handout, RouteMap::Medium::picture);
  const bool is_by_crew = map.colouring() == Colouring::by_crew;
  const int head = titles + (is_by_crew ? crew_legend_height(handout) : 0);
  const int height = head + map.height() + foot;

  std::string subtitle = size_of_problem(problem.instance);
  if (const std::optional<double> mean = handout.mean(handout.waiting_since_release))
    subtitle += (problem.instance.has_reports() ? ", mean waiting since release " : ", mean waiting time ") +
                duration_in_words(*mean, problem.report.times, 4);
  subtitle += verdict_in_brief(result, result.solution.objective);

  begin_picture(sink, map.width(), height, problem.name, subtitle);
  if (is_by_crew) {
    draw_crew_legend(sink, handout, titles);
  } else {
    draw_arrival_legend(
        sink, problem, handout,
        fmt::format(R"(x="{}" y="16")", map.width() - arrival_legend_width - picture_inset / 2));
  }
  map.draw(sink, fmt::format(R"(y="{}" width="{}" height="{}")", head, map.width(), map.height()));
  if (const std::optional<ScaleBar> bar = scale_bar_of(map.layout())) {
    sink.print(R"(<path d="M{0} {1}v5h{2:.1f}v-5" fill="none" stroke="{3}"/>)"
               R"(<text x="{4:.1f}" y="{5}" font-size="11" fill="{3}">{6}</text>)",
               picture_inset, height - foot + 8, bar->pixels, ink, picture_inset + bar->pixels + 6,
               height - foot + 14, bar->label);
  }
  end_picture(sink, height, map.caption());
}

}  // namespace minlat
