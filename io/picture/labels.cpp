#include "io/picture/labels.hpp"

#include <array>

#include "io/picture/markup.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

constexpr std::size_t label_characters = 24;
constexpr double character_width = 0.56;  // on average
constexpr double half_height = 0.55;
constexpr double gap = 0.25;
constexpr double baseline = 0.35;  // below the middle of a line

// In em.
struct Box {
  double x, y, half_width, half_height;

  bool overlaps(const Box& other) const {
    return std::abs(x - other.x) < half_width + other.half_width &&
           std::abs(y - other.y) < half_height + other.half_height;
  }
};

Box box_of_dot(const Label& label) {
  return {static_cast<double>(label.spot.x) / map_em, static_cast<double>(label.spot.y) / map_em,
          label.radius, label.radius};
}

double width_of(std::string_view text) {
  // The lead bytes of UTF-8 from 0xe3 on start the wide scripts.
  const auto columns = [](unsigned char c) { return c >= 0xe3U ? 2 : (c & 0xc0U) == 0x80U ? 0 : 1; };
  double width = 0;
  for (const char c : printable(text, label_characters)) width += character_width * columns(c);
  return width;
}

}  // namespace

void draw_labels(Sink& sink, const std::vector<Label>& labels, int canvas_height) {
  constexpr std::array<std::pair<int, int>, 8> sides = {
      {{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}}};
  std::vector<Box> taken;
  taken.reserve(2 * labels.size());
  for (const Label& label : labels) taken.push_back(box_of_dot(label));

  sink.print(
      R"(<g fill="{}" stroke="#fff" stroke-width=".28em" stroke-linejoin="round" paint-order="stroke">)",
      ink);
  for (const Label& label : labels) {
    const Box dot = box_of_dot(label);
    const double half_width = width_of(label.text) / 2;
    for (const auto& [across, down] : sides) {
      const double dx = across * (label.radius + gap);
      const double dy = down * (label.radius + half_height + gap / 2);
      const Box box{dot.x + dx + across * half_width, dot.y + dy, half_width, half_height};
      const bool inside = box.x > half_width && (box.x + half_width) * map_em < Layout::width &&
                          (box.y + half_height) * map_em < canvas_height;
      const bool free = std::ranges::none_of(taken, [&](const Box& other) { return box.overlaps(other); });
      if (!inside || (!free && !(label.bold && across + down == 0))) continue;
      taken.push_back(box);
      sink.print(R"(<text x="{}" y="{}" dx="{:.2f}em" dy="{:.2f}em" text-anchor="{}"{}>{}</text>)"
                 "\n",
                 label.spot.x, label.spot.y, dx, dy + baseline,
                 across > 0   ? "start"
                 : across < 0 ? "end"
                              : "middle",
                 label.bold ? R"( font-weight="bold")" : "", escaped(label.text, label_characters));
      break;
    }
  }
  sink.write("</g>\n");
}

}  // namespace minlat
