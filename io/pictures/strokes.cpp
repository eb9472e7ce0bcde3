#include "io/pictures/strokes.hpp"

#include <cmath>

#include "io/pictures/labels.hpp"
#include "io/pictures/markup.hpp"

namespace minlat {
namespace {

// An arrow on a shorter leg would run into its dots.
constexpr double shortest_leg_with_arrow = 2.6 * map_em;

// The page can colour the lines by crew. Steps of the golden angle keep any number of hues apart.
constexpr int first_hue = 220;
constexpr int hue_step = 137;

void define_arrows(Sink& sink) {
  sink.write("<defs>");
  for (int shade = 0; shade < shades; ++shade) {
    sink.print(R"(<marker id="arrow{}" viewBox="-2 -2 4 4" markerWidth="4" markerHeight="4" orient="auto">)"
               R"(<path d="M2 0-2 1.8-1 0-2-1.8z" fill="{}" stroke="none"/></marker>)",
               shade, colour_of(shade));
  }
  sink.write("</defs>\n");
}

void draw_arrow(Sink& sink, Spot from, Spot to, int shade) {
  sink.print(R"(<path d="M{} {}L{} {} {} {}" stroke="{}")", from.x, from.y, (from.x + to.x) / 2,
             (from.y + to.y) / 2, to.x, to.y, colour_of(shade));
  if (std::hypot(to.x - from.x, to.y - from.y) >= shortest_leg_with_arrow) {
    sink.print(R"x( marker-mid="url(#arrow{})")x", shade);
  }
  sink.write("/>\n");
}

void draw_shift(Sink& sink, const Layout& layout, const Shift& shift, double latest, bool with_arrows) {
  const std::size_t end = shift.size() - (shift.back().is_stop ? 0 : 1);
  for (std::size_t leg = 1; leg < end;) {
    const int shade = shade_of(shift[leg].arrival, latest);
    Spot at = layout.nodes[shift[leg - 1].node];
    if (with_arrows) {
      draw_arrow(sink, at, layout.nodes[shift[leg++].node], shade);
      continue;
    }
    sink.print(R"(<path stroke="{}" d="M{} {}l)", colour_of(shade), at.x, at.y);
    for (; leg < end && shade_of(shift[leg].arrival, latest) == shade; ++leg) {
      const Spot next = layout.nodes[shift[leg].node];
      sink.print(" {} {}", next.x - at.x, next.y - at.y);
      at = next;
    }
    sink.write("\"/>\n");
  }
  if (end == shift.size()) return;
  const Spot last = layout.nodes[shift[end - 1].node];
  sink.print(R"(<path stroke="{}" stroke-opacity=".5" stroke-dasharray=".3em .5em" d="M{} {}L{} {}"/>)"
             "\n",
             muted_ink, last.x, last.y, layout.nodes[shift.back().node].x, layout.nodes[shift.back().node].y);
}

}  // namespace

void draw_legs(Sink& sink, const Layout& layout, const Timetable& timetable, bool with_arrows) {
  if (with_arrows) define_arrows(sink);
  for (std::size_t crew = 1; const Shift& shift : timetable.shifts) {
    sink.print(R"x(<g class="crew" color="hsl({},70%,42%)"><title>Crew {}</title>)x"
               "\n",
               (first_hue + (crew - 1) * hue_step) % 360, escaped(timetable.crews[crew - 1]));
    ++crew;
    draw_shift(sink, layout, shift, timetable.last_arrival, with_arrows);
    sink.write("</g>\n");
  }
}

void draw_branches(Sink& sink, const Layout& layout, const Timetable& timetable, const TreeMetric& tree) {
  constexpr int unvisited = shades;
  std::vector<int> shade(tree.vertices(), unvisited);
  for (const Shift& shift : timetable.shifts) {
    for (const Visit& visit : shift) {
      if (visit.is_stop) shade[tree.vertex_of(visit.node)] = shade_of(visit.arrival, timetable.last_arrival);
    }
  }
  std::vector<std::vector<Vertex>> with_shade(shades + 1);
  for (Vertex vertex = tree.vertices(); --vertex > 0;) {
    shade[tree.parent(vertex)] = std::min(shade[tree.parent(vertex)], shade[vertex]);
    with_shade[shade[vertex]].push_back(vertex);
  }
  // Siblings share the upright stroke at their parent, where the earliest should lie on top.
  for (int drawn = unvisited; drawn >= 0; --drawn) {
    if (with_shade[drawn].empty()) continue;
    sink.print(R"(<path stroke="{}" d=")", drawn == unvisited ? std::string(faint_ink) : colour_of(drawn));
    for (const Vertex vertex : with_shade[drawn]) {
      const Spot from = layout.vertices[tree.parent(vertex)];
      const Spot to = layout.vertices[vertex];
      sink.print("M{} {}v{}h{}", from.x, from.y, to.y - from.y, to.x - from.x);
    }
    sink.write("\"/>\n");
  }
}

}  // namespace minlat
