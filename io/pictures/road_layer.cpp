#include "io/pictures/road_layer.hpp"

#include <array>

#include "io/pictures/strokes.hpp"

namespace minlat {
namespace {

// These keep a page to a few megabytes.
constexpr std::size_t most_drawn_segments = 100'000;
constexpr std::size_t most_drawn_points = 200'000;

// By RoadRank, and then for closed roads.
constexpr auto road_styles = std::to_array<std::string_view>({
    R"(stroke="#c3cad2" stroke-width=".26em")",
    R"(stroke="#cfd5dc" stroke-width=".14em")",
    R"(stroke="#dde1e6" stroke-width=".08em")",
    R"(stroke="#a9c9e6" stroke-width=".1em" stroke-dasharray=".4em .3em")",
    R"(stroke="#e02020" stroke-width=".34em" stroke-dasharray=".2em .2em" stroke-linecap="butt")",
});
constexpr std::size_t closed_style = road_styles.size() - 1;

bool is_in_sight(const std::vector<Spot>& line, const Layout& layout) {
  const auto [left, right] = std::ranges::minmax(line, {}, &Spot::x);
  const auto [top, bottom] = std::ranges::minmax(line, {}, &Spot::y);
  return right.x >= 0 && left.x <= Layout::width && bottom.y >= 0 && top.y <= layout.height;
}

}  // namespace

void draw_roads(Sink& sink, const Layout& layout, const RoadMap& map) {
  std::array<std::vector<std::vector<Spot>>, road_styles.size()> lines;
  for (std::int32_t segment = 0; segment < map.segments(); ++segment) {
    std::vector<Spot> line = layout.spots_of(map.shape_of(segment));
    auto& alike =
        lines.at(map.is_closed(segment) ? closed_style : static_cast<std::size_t>(map.ranks[segment]));
    if (alike.size() <= most_drawn_segments && is_in_sight(line, layout)) alike.push_back(std::move(line));
  }
  std::size_t segments = 0;
  std::size_t points = 0;
  for (std::size_t style = 0; style < closed_style; ++style) {
    segments += lines.at(style).size();
    if (segments > most_drawn_segments) lines.at(style).clear();
    for (const std::vector<Spot>& line : lines.at(style)) points += line.size();
  }
  const int least_step = points > most_drawn_points ? Layout::fineness : 1;
  sink.write(R"(<g id="roads" fill="none" stroke-linecap="round" stroke-linejoin="round">)");
  for (const std::size_t style : std::array<std::size_t, 5>{3, 2, 1, 0, closed_style}) {
    if (lines.at(style).empty()) continue;
    sink.print(R"(<path {} d=")", road_styles.at(style));
    for (const std::vector<Spot>& line : lines.at(style)) write_line(sink, line, least_step);
    sink.write("\"/>\n");
  }
  sink.write("</g>\n");
}

}  // namespace minlat
