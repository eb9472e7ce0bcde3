#include "io/pictures/markup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/result/facts.hpp"
#include "io/text/encoding.hpp"
#include "io/text/strings.hpp"

namespace minlat {

std::string escaped(std::string_view text, std::size_t longest) {
  std::string safe = printable(text, longest);
  // XML has no way to write the two non-characters.
  if (!is_utf8(safe) || safe.find("\xef\xbf\xbe") != std::string::npos ||
      safe.find("\xef\xbf\xbf") != std::string::npos) {
    std::ranges::replace_if(safe, [](char c) { return !is_ascii(c); }, '?');
  }
  std::string markup;
  for (const char c : safe) {
    if (std::string_view("&<>\"'").find(c) == std::string_view::npos) {
      markup += c;
    } else {
      markup += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '"' ? "&quot;" : "&#39;";
    }
  }
  return markup;
}

std::vector<double> ticks(double low, double high, int wanted) {
  const double least_step = (high - low) / wanted;
  if (!std::isnormal(least_step)) return {low};
  double step = std::pow(10.0, std::floor(std::log10(least_step)));
  for (const double factor : {2.0, 2.5, 2.0}) step *= step < least_step ? factor : 1;
  std::vector<double> values;
  for (int i = 0; i <= wanted; ++i) {
    const double value = (std::ceil(low / step) + i) * step;
    if (value <= high + step * 1e-9) values.push_back(value);
  }
  return values;
}

std::string tick_label(double value, double step) {
  constexpr std::array<std::string_view, 5> suffixes = {"", "k", "M", "G", "T"};
  constexpr double least_shortened = 1e3;
  constexpr int most_digits = 12;
  if (value <= 0 || step <= 0) return readable(std::max(value, 0.0));
  const int digits = std::clamp(static_cast<int>(std::log10(value / step)) + 2, 2, most_digits);
  const auto thousands = static_cast<std::size_t>(std::max(0.0, std::log10(value) / 3));
  if (value < least_shortened) return readable(value, digits);
  if (thousands >= suffixes.size()) return fmt::format("{:.{}g}", value, digits);
  return readable(value / std::pow(1e3, thousands), digits) + std::string(suffixes.at(thousands));
}

int shade_of(double time, double latest) {
  return latest > 0 ? static_cast<int>(std::min<double>(time / latest * shades, shades - 1)) : 0;
}

// From deep blue to amber with rising lightness, which survives colour blindness and grey print.
std::string colour_of(int shade) {
  constexpr std::array<std::array<double, 3>, 5> anchors = {
      {{22, 36, 130}, {116, 30, 168}, {200, 56, 122}, {240, 112, 62}, {246, 180, 28}}};
  const double along = static_cast<double>(shade) / (shades - 1) * (anchors.size() - 1);
  const std::size_t before = std::min(static_cast<std::size_t>(along), anchors.size() - 2);
  std::string colour = "#";
  for (std::size_t channel = 0; channel < 3; ++channel) {
    const double level =
        std::lerp(anchors.at(before).at(channel), anchors.at(before + 1).at(channel), along - before);
    colour += fmt::format("{:02x}", std::lround(level));
  }
  return colour;
}

// The first few are picked to differ on white. After them, steps of the golden angle keep the hues apart.
std::string crew_colour(std::size_t crew) {
  constexpr auto picked =
      std::to_array<std::string_view>({"#1660c4", "#e8710a", "#17924b", "#c2187f", "#0fb0c4", "#7b3fd1",
                                       "#8a5220", "#b3a400", "#17324d", "#ff7f9e"});
  constexpr double golden_angle = 137.508;
  if (crew < picked.size()) return std::string(picked.at(crew));
  return fmt::format("hsl({:.1f},72%,{}%)", std::fmod(golden_angle * static_cast<double>(crew), 360),
                     30 + 11 * (crew % 3));
}

}  // namespace minlat
