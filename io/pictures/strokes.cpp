#include "io/pictures/strokes.hpp"

#include <array>
#include <cmath>
#include <set>

#include "io/pictures/labels.hpp"
#include "io/pictures/markup.hpp"

namespace minlat {
namespace {

// An arrow on a shorter leg would run into its dots.
constexpr double shortest_leg_with_arrow = 2.6 * map_em;

void define_arrow(Sink& sink, const std::string& id, const std::string& colour) {
  sink.print(R"(<marker id="{}" viewBox="-2 -2 4 4" markerWidth="4" markerHeight="4" orient="auto">)"
             R"(<path d="M2 0-2 1.8-1 0-2-1.8z" fill="{}" stroke="none"/></marker>)",
             id, colour);
}

// The arrow stands halfway along the line, on a path that is too short to see.
void draw_arrow(Sink& sink, const std::vector<Spot>& line, const std::string& id) {
  const auto piece = [&](std::size_t end) {
    return std::hypot(line[end].x - line[end - 1].x, line[end].y - line[end - 1].y);
  };
  double left = 0;
  for (std::size_t end = 1; end < line.size(); ++end) left += piece(end) / 2;
  if (2 * left < shortest_leg_with_arrow) return;
  std::size_t end = 1;
  for (; end + 1 < line.size() && piece(end) < left; ++end) left -= piece(end);
  const double dx = (line[end].x - line[end - 1].x) / piece(end);
  const double dy = (line[end].y - line[end - 1].y) / piece(end);
  sink.print(R"x(<path d="M{:.0f} {:.0f}l{:.2f} {:.2f}" stroke-opacity="0" marker-start="url(#{})"/>)x",
             line[end - 1].x + left * dx, line[end - 1].y + left * dy, dx, dy, id);
}

void write_branch(Sink& sink, const Layout& layout, const TreeMetric& tree, Vertex vertex, int offset) {
  const Spot from = layout.vertices[tree.parent(vertex)];
  const Spot to = layout.vertices[vertex];
  sink.print("M{} {}v{}h{}", from.x + offset, from.y + offset, to.y - from.y, to.x - from.x);
}

}  // namespace

std::string shade_attribute(Colouring colouring, int shade) {
  if (colouring == Colouring::by_crew) return "";
  return colouring == Colouring::switchable ? fmt::format(R"( class="s{}")", shade)
                                            : fmt::format(R"( color="{}")", colour_of(shade));
}

void write_line(Sink& sink, std::span<const Spot> line, int least_step) {
  Spot at = line.front();
  sink.print("M{} {}l", at.x, at.y);
  for (const Spot& next : line.subspan(std::min<std::size_t>(1, line.size() - 1))) {
    if (std::abs(next.x - at.x) + std::abs(next.y - at.y) < least_step && &next != &line.back()) continue;
    sink.print(" {} {}", next.x - at.x, next.y - at.y);
    at = next;
  }
}

std::vector<Spot> RouteDrawer::line_to(std::size_t crew, std::size_t visit) const {
  const Shift& shift = handout.shifts[crew];
  if (!itinerary.empty()) return layout.spots_of(itinerary[crew][visit - 1].line);
  return {layout.nodes[shift[visit - 1].node], layout.nodes[shift[visit].node]};
}

std::vector<Spot> RouteDrawer::driven_to(std::size_t crew, std::size_t visit) const {
  return itinerary.empty() ? line_to(crew, visit) : layout.spots_of(itinerary[crew][visit - 1].driven());
}

void RouteDrawer::draw(Sink& sink, std::size_t crew) const {
  const Shift& shift = handout.shifts[crew];
  const auto shade_at = [&](std::size_t visit) {
    return colouring == Colouring::by_crew ? 0 : shade_of(shift[visit].arrival, handout.last_arrival);
  };
  const std::size_t end = shift.size() - (shift.back().is_stop ? 0 : 1);
  if (end < shift.size()) {
    sink.write(R"(<path stroke-opacity=".5" stroke-dasharray=".3em .5em" d=")");
    write_line(sink, driven_to(crew, end));
    sink.write("\"/>\n");
  }
  for (std::size_t first = 1, visit = 1; first < end; first = visit) {
    sink.print(R"(<path{} stroke="currentColor" d=")", shade_attribute(colouring, shade_at(first)));
    std::vector<Spot> line;
    for (; visit < end && shade_at(visit) == shade_at(first); ++visit) {
      const std::vector<Spot> leg = driven_to(crew, visit);
      if (!line.empty() && line.back() != leg.front()) write_line(sink, std::exchange(line, {}));
      line.insert(line.end(), leg.begin(), leg.end());
    }
    write_line(sink, line);
    sink.write("\"/>\n");
    if (!with_arrows) continue;
    const bool is_shaded = colouring == Colouring::by_arrival;
    const std::string arrow = fmt::format("arrow{}-{}", crew, is_shaded ? first : 0);
    if (is_shaded || first == 1)
      define_arrow(sink, arrow, is_shaded ? colour_of(shade_at(first)) : crew_colour(crew));
    for (std::size_t leg = first; leg < visit; ++leg) draw_arrow(sink, line_to(crew, leg), arrow);
  }
  if (!itinerary.empty()) draw_off_road(sink, crew);
}

// A thin line joins each place to its road, and a dotted one shows what is walked.
void RouteDrawer::draw_off_road(Sink& sink, std::size_t crew) const {
  const Shift& shift = handout.shifts[crew];
  sink.write(R"(<path stroke-width=".06em" d=")");
  for (std::size_t visit = 0; visit < shift.size(); ++visit) {
    const Degrees on_road =
        visit + 1 < shift.size() ? itinerary[crew][visit].line.front() : itinerary[crew].back().line.back();
    write_line(sink, std::array{layout.project(on_road), layout.nodes[shift[visit].node]});
  }
  sink.write("\"/>\n");
  if (std::ranges::none_of(itinerary[crew], &RoadLeg::has_walk)) return;
  sink.write(R"(<path class="walked" stroke-dasharray="0 .35em" d=")");
  for (const RoadLeg& leg : itinerary[crew]) {
    // Each begins at its stop, so that the dots of the way there and the way back coincide.
    if (leg.begins_on_foot) write_line(sink, layout.spots_of(std::span(leg.line).first(2)));
    if (leg.ends_on_foot) write_line(sink, layout.spots_of(std::array{leg.line.back(), leg.driven().back()}));
  }
  sink.write("\"/>\n");
}

void draw_branches(Sink& sink, const Layout& layout, const Handout& handout, const TreeMetric& tree,
                   Colouring colouring) {
  constexpr int unvisited = shades;
  std::vector<int> shade(tree.vertices(), unvisited);
  for (const Shift& shift : handout.shifts) {
    for (const Visit& visit : shift) {
      if (visit.is_stop) shade[tree.vertex_of(visit.node)] = shade_of(visit.arrival, handout.last_arrival);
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
    sink.print(R"(<g color="{}"><path{} stroke="currentColor" d=")", faint_ink,
               drawn == unvisited ? "" : shade_attribute(colouring, drawn));
    for (const Vertex vertex : with_shade[drawn]) write_branch(sink, layout, tree, vertex, 0);
    sink.write("\"/></g>\n");
  }
}

void draw_subtree(Sink& sink, const Layout& layout, const Shift& shift, const TreeMetric& tree, int offset) {
  // In preorder, the highest vertex left is never above another. The last one is their common ancestor.
  std::set<Vertex> left;
  for (const Visit& visit : shift) left.insert(tree.vertex_of(visit.node));
  sink.write(R"(<path class="subtree" d=")");
  while (left.size() > 1) {
    const Vertex vertex = left.extract(std::prev(left.end())).value();
    write_branch(sink, layout, tree, vertex, offset);
    left.insert(tree.parent(vertex));
  }
  sink.write("\"/>\n");
}

}  // namespace minlat
