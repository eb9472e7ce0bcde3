#pragma once

#include <string>
#include <string_view>
#include <vector>

// What the drawings and the page share.
namespace minlat {

inline constexpr std::string_view font_family = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";
inline constexpr std::string_view ink = "#1f2933";
inline constexpr std::string_view muted_ink = "#616e7c";
inline constexpr std::string_view faint_ink = "#d9dee4";

// Safe as text and in attributes, in both HTML and XML. Cut after `longest` characters.
std::string escaped(std::string_view text, std::size_t longest = 400);

// Round values from `low` to `high`, about `wanted` of them.
std::vector<double> ticks(double low, double high, int wanted);
// Short enough for an axis: "250", "12.5k", "3M". Tells values apart that are `step` apart.
std::string tick_label(double value, double step);

// Times are drawn in this many shades, so that a long route is few paths.
inline constexpr int shades = 48;
int shade_of(double time, double latest);
std::string colour_of(int shade);

// Of a shift, by its number from 0.
std::string crew_colour(std::size_t crew);

}  // namespace minlat
