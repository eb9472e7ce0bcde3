#include "io/pictures/labels.hpp"

#include <array>

#include "io/pictures/markup.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

constexpr std::size_t label_characters = 30;
// These lengths are in em, as are all in this file.
constexpr double character_width = 0.58;  // on average
constexpr double half_line = 0.55;
constexpr double label_gap = 0.25;
constexpr double baseline = 0.35;  // below the middle of a line
// A covered dot or label counts as this many covered strokes.
constexpr int overlap_cost = 1'000;

double in_em(std::int32_t units) { return static_cast<double>(units) / map_em; }

struct Box {
  double x, y, half_width, half_height;

  bool overlaps(const Box& other) const {
    return std::abs(x - other.x) < half_width + other.half_width &&
           std::abs(y - other.y) < half_height + other.half_height;
  }

  bool covers(const Stroke& stroke) const {
    const double dx = in_em(stroke.to.x - stroke.from.x) / 2;
    const double dy = in_em(stroke.to.y - stroke.from.y) / 2;
    const Box around{in_em(stroke.from.x) + dx, in_em(stroke.from.y) + dy, std::abs(dx), std::abs(dy)};
    const double off_line = std::abs(dx * (y - around.y) - dy * (x - around.x));
    return overlaps(around) && off_line < half_width * std::abs(dy) + half_height * std::abs(dx);
  }
};

// Where a label stands from its dot: -1, 0 or 1 along each axis.
struct Side {
  int across, down;
};
constexpr std::array<Side, 8> sides = {
    {{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}}};

double width_of(const Label& label) {
  constexpr double bold_factor = 1.12;
  // The lead bytes of UTF-8 from 0xe3 on start the wide scripts.
  const auto columns = [](unsigned char c) { return c >= 0xe3U ? 2 : (c & 0xc0U) == 0x80U ? 0 : 1; };
  double width = 0;
  for (const char c : printable(label.text, label_characters)) width += character_width * columns(c);
  return label.bold ? bold_factor * width : width;
}

Box box_at(const Label& label, Side side) {
  const double half_width = width_of(label) / 2;
  return {in_em(label.spot.x) + side.across * (label.radius + label_gap + half_width),
          in_em(label.spot.y) + side.down * (label.radius + half_line + label_gap / 2), half_width,
          half_line};
}

void draw_label(Sink& sink, const Label& label, Side side) {
  const Box box = box_at(label, side);
  constexpr std::array<std::string_view, 3> anchors = {"end", "middle", "start"};
  sink.print(R"(<text x="{}" y="{}" dx="{:.2f}em" dy="{:.2f}em" text-anchor="{}"{}{}>{}</text>)"
             "\n",
             label.spot.x, label.spot.y, side.across * (label.radius + label_gap),
             box.y - in_em(label.spot.y) + baseline, anchors.at(side.across + 1),
             label.bold ? R"( font-weight="bold")" : "",
             label.crew ? fmt::format(R"( data-crew="{}")", *label.crew) : "",
             escaped(label.text, label_characters));
}

}  // namespace

void draw_labels(Sink& sink, const std::vector<Label>& labels, const std::vector<Stroke>& strokes,
                 int canvas_height) {
  std::vector<Box> taken;
  taken.reserve(2 * labels.size());
  for (const Label& label : labels)
    taken.push_back({in_em(label.spot.x), in_em(label.spot.y), label.radius, label.radius});
  const auto cost_of = [&](const Box& box) {
    const bool inside = box.x > box.half_width && box.x + box.half_width < in_em(Layout::width) &&
                        box.y + box.half_height < in_em(canvas_height);
    const bool free =
        inside && std::ranges::none_of(taken, [&](const Box& other) { return box.overlaps(other); });
    return std::ranges::count_if(strokes, [&](const Stroke& stroke) { return box.covers(stroke); }) +
           (free ? 0 : overlap_cost);
  };

  sink.print(
      R"(<g fill="{}" stroke="#fff" stroke-width=".28em" stroke-linejoin="round" paint-order="stroke">)",
      ink);
  for (const Label& label : labels) {
    const Side side = std::ranges::min(sides, {}, [&](Side other) { return cost_of(box_at(label, other)); });
    if (!label.bold && cost_of(box_at(label, side)) >= overlap_cost) continue;
    taken.push_back(box_at(label, side));
    draw_label(sink, label, side);
  }
  sink.write("</g>\n");
}

}  // namespace minlat
