#include "io/pictures/legends.hpp"

#include <cmath>

#include "io/pictures/frame.hpp"
#include "io/pictures/markup.hpp"
#include "io/result/facts.hpp"

namespace minlat {
namespace {

constexpr std::size_t keys_in_row = 6;
constexpr std::size_t most_keys = 10 * keys_in_row;
constexpr std::size_t key_characters = 17;
constexpr int key_row_height = 18;

constexpr double longest_scale_bar = 160;

}  // namespace

void draw_arrival_legend(Sink& sink, const Problem& problem, const Handout& handout,
                         std::string_view attributes) {
  constexpr int height = 46;
  constexpr int inset = 16;
  constexpr int bar = arrival_legend_width - 2 * inset;
  sink.print(R"(<svg {} width="{}" height="{}" font-size="11" fill="{}">)", attributes, arrival_legend_width,
             height, muted_ink);
  sink.print(R"(<text x="{}" y="11">Arrival time{}{}</text><g shape-rendering="crispEdges">)", inset,
             problem.report.times.in_brackets(), problem.report.times.start_remark());
  for (int shade = 0; shade < shades; ++shade) {
    sink.print(R"(<rect x="{}" y="17" width="{}" height="10" fill="{}"/>)", inset + shade * bar / shades,
               bar / shades, colour_of(shade));
  }
  sink.write("</g>\n");
  const double latest = handout.last_arrival;
  const std::vector<double> times = ticks(0, latest, 6);
  for (const double time : times) {
    sink.print(R"(<text x="{:.1f}" y="41" text-anchor="middle">{}</text>)",
               inset + (latest > 0 ? time / latest * bar : 0),
               tick_label(time, times.size() > 1 ? times[1] : time));
  }
  sink.write("</svg>\n");
}

int crew_legend_height(const Handout& handout) {
  return key_row_height *
         static_cast<int>((std::min(handout.crews.size(), most_keys) + keys_in_row - 1) / keys_in_row);
}

void draw_crew_legend(Sink& sink, const Handout& handout, int top) {
  constexpr int key_width = (Layout::width / Layout::fineness - 2 * picture_inset) / keys_in_row;
  const std::size_t crews = handout.crews.size();
  sink.print(R"(<g font-size="12" fill="{}" stroke-width="4">)", ink);
  for (std::size_t crew = 0; crew < std::min(crews, most_keys); ++crew) {
    const std::size_t x = picture_inset + crew % keys_in_row * key_width;
    const std::size_t y = top + crew / keys_in_row * key_row_height + key_row_height / 2;
    if (crew + 1 == most_keys && crews > most_keys) {
      sink.print(R"(<text x="{}" y="{}">and {} more</text>)", x, y + 4, crews - crew);
    } else {
      sink.print(R"(<path d="M{} {}h16" stroke="{}"/><text x="{}" y="{}">Crew {}</text>)", x, y,
                 crew_colour(crew), x + 22, y + 4, escaped(handout.crews[crew], key_characters));
    }
  }
  sink.write("</g>\n");
}

std::optional<ScaleBar> scale_bar_of(const Layout& layout) {
  if (layout.units_per_length == 0) return std::nullopt;
  const double pixels_per_length = layout.units_per_length / Layout::fineness;
  const double most = longest_scale_bar / pixels_per_length;
  const double power = std::pow(10.0, std::floor(std::log10(most)));
  const double length = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
  const bool is_metres = layout.project && length < 1;
  return ScaleBar{length * pixels_per_length,
                  readable(is_metres ? 1000 * length : length) + (is_metres        ? " m"
                                                                  : layout.project ? " km"
                                                                                   : "")};
}

}  // namespace minlat
