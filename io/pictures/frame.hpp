#pragma once

#include <string>

#include "io/output/sink.hpp"
#include "partition/result.hpp"

// The title above and the caption below an SVG file's drawing.
namespace minlat {

inline constexpr int picture_inset = 24;

// ", optimal", ", proven gap 1.20%" or nothing.
std::string verdict_in_brief(const RunResult& result, double objective);

void begin_picture(Sink& sink, int width, int height, std::string_view name, std::string_view subtitle);
void end_picture(Sink& sink, int height, std::string_view caption);

}  // namespace minlat
