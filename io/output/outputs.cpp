#include "io/output/outputs.hpp"

#include <array>

#include "io/checkpoint/sealed_file.hpp"
#include "io/output/atomic_file.hpp"
#include "io/output/fingerprints.hpp"
#include "io/routing/unreachable.hpp"
#include "io/routing/write/formats.hpp"
#include "io/scheduling/formats.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

template <class Write>
struct Format {
  std::string_view extension;
  Write* write;
};

constexpr std::array<Format<decltype(write_summary)>, 6> route_formats = {{
    {".json", write_result_json},
    {".csv", write_visits_csv},
    {".tour", write_tour},
    {".geojson", write_features},
    {".svg", write_svg},
    {".html", write_html},
}};

constexpr std::array<Format<decltype(scheduling::write_summary)>, 3> schedule_formats = {{
    {".json", scheduling::write_result_json},
    {".csv", scheduling::write_times_csv},
    {".svg", scheduling::write_gantt},
}};

auto writer_for(const std::string& path, const auto& formats) {
  const std::string name = lower_case(path);
  std::string known;
  for (const auto& format : formats) {
    if (name.ends_with(format.extension)) return format.write;
    known += fmt::format("{}{}",
                         known.empty()                ? ""
                         : &format == &formats.back() ? " or "
                                                      : ", ",
                         format.extension);
  }
  throw UsageError(fmt::format("--output {}: the name must end in {}", path, known));
}

void write_all(const Outputs& outputs, const auto& formats, const auto& problem, const auto& result) {
  write_outputs(
      outputs, [&](Sink& sink, const std::string& path) { writer_for(path, formats)(sink, problem, result); },
      [&](Sink& sink) {
        outputs.json ? write_result_json(sink, problem, result) : write_summary(sink, problem, result);
      });
}

std::string text_in(const std::string& name, const auto& formats, const auto& problem, const auto& result) {
  if (name.empty()) return for_terminal(text_of([&](Sink& sink) { write_summary(sink, problem, result); }));
  return text_of([&](Sink& sink) { writer_for(name, formats)(sink, problem, result); });
}

void check_paths(const std::vector<std::string>& paths, const Fingerprints& inputs) {
  for (auto path = paths.begin(); path != paths.end(); ++path) {
    if (is_input(inputs, *path))
      throw UsageError(fmt::format("--output {} would replace an input file", *path));
    if (store::is_sealed(*path))
      throw UsageError(fmt::format("--output {} would replace a checkpoint", *path));
    const auto twin = std::find_if(paths.begin(), path, std::bind_front(is_same_file, *path));
    if (twin != path) throw UsageError(fmt::format("--output {} and --output {} are one file", *twin, *path));
    check_writable(*path);
  }
}

}  // namespace

void write_outputs(const Outputs& outputs,
                   const std::function<void(Sink&, const std::string& path)>& write_file,
                   const WriteText& print) {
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
    attempt([&] {
      if (const auto warning = write_text_file(path, [&](Sink& sink) { write_file(sink, path); }))
        outputs.warn(*warning);
    });
  }
  if (outputs.prints) attempt([&] { write_standard_output(print); });
  if (!failures.empty()) throw FileError(failures);
}

void check_output_path(const std::string& path, const std::vector<std::string>& inputs) {
  Fingerprints fingerprints;
  for (const std::string& input : inputs) add_input(fingerprints, input);
  check_paths({path}, fingerprints);
}

void check_outputs(const Outputs& outputs, const Problem& problem) {
  for (const std::string& path : outputs.files) {
    if (writer_for(path, route_formats) == write_features && Coordinates(problem).empty()) {
      throw UsageError(
          fmt::format("--output {}: this input has no coordinates; .svg and .html can draw it", path));
    }
  }
  check_paths(outputs.files, problem.files);
}

void publish(const Outputs& outputs, const Problem& problem, const RoutingResult& result) {
  require_reachable(problem, result.solution.routes);
  write_all(outputs, route_formats, problem, result);
}

void check_outputs(const Outputs& outputs, const scheduling::JobProblem& problem) {
  for (const std::string& path : outputs.files) writer_for(path, schedule_formats);
  check_paths(outputs.files, problem.files);
}

void publish(const Outputs& outputs, const scheduling::JobProblem& problem, const ScheduleResult& result) {
  write_all(outputs, schedule_formats, problem, result);
}

std::string output_text(const std::string& name, const Problem& problem, const RoutingResult& result) {
  return text_in(name, route_formats, problem, result);
}

std::string output_text(const std::string& name, const scheduling::JobProblem& problem,
                        const ScheduleResult& result) {
  return text_in(name, schedule_formats, problem, result);
}

}  // namespace minlat
