#include "io/outputs.hpp"

#include <array>
#include <filesystem>

#include "io/atomic_file.hpp"
#include "io/coordinates.hpp"
#include "io/text/strings.hpp"
#include "io/unreachable.hpp"
#include "io/write/formats.hpp"

namespace minlat {
namespace {

struct Format {
  std::string_view extension;
  void (*write)(Sink&, const Problem&, const Report&);
};

constexpr std::array<Format, 6> formats = {{
    {".json", write_result_json},
    {".csv", write_visits_csv},
    {".tour", write_tour},
    {".geojson", write_features},
    {".svg", write_svg},
    {".html", write_html},
}};

const Format& format_of(const std::string& path) {
  const std::string name = lower_case(path);
  for (const Format& format : formats) {
    if (name.ends_with(format.extension)) return format;
  }
  throw UsageError(
      fmt::format("--output {}: the name must end in .json, .csv, .tour, .geojson, .svg or .html", path));
}

}  // namespace

void check_outputs(const Outputs& outputs, const Problem& problem) {
  for (const std::string& path : outputs.files) {
    if (format_of(path).write == write_features && Coordinates(problem).empty()) {
      throw UsageError(
          fmt::format("--output {}: this input has no coordinates; .svg and .html can draw it", path));
    }
    for (const std::string& input : problem.files) {
      std::error_code missing;
      if (!std::filesystem::equivalent(path, input, missing)) continue;
      throw UsageError(fmt::format("--output {} would replace an input file", path));
    }
    check_writable(path);
  }
}

void publish(const Outputs& outputs, const Problem& problem, const Report& report) {
  require_reachable(problem, report.solution.routes);
  std::string failures;
  const auto attempt = [&](const auto& write) {
    try {
      write();
    } catch (const FileError& error) {
      failures += fmt::format("{}{}", failures.empty() ? "" : "; ", error.what());
    }
  };
  // The files come first: a reader that closes standard output early ends the process.
  for (const std::string& path : outputs.files) {
    attempt(
        [&] { write_text_file(path, [&](Sink& sink) { format_of(path).write(sink, problem, report); }); });
  }
  const auto write = outputs.json ? write_result_json : write_summary;
  attempt([&] { write_standard_output([&](Sink& sink) { write(sink, problem, report); }); });
  if (!failures.empty()) throw FileError(failures);
}

}  // namespace minlat
