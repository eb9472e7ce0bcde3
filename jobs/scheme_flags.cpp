#include "jobs/scheme_flags.hpp"

#include <CLI/CLI.hpp>

namespace minlat {
namespace {

constexpr const char* group = "The paper's scheme";

template <class Number>
void add_number(CLI::App& command, const char* flag, Number& number, Number least, Number most,
                const char* help) {
  command.add_option(flag, number, help)->check(CLI::Range(least, most))->capture_default_str()->group(group);
}

}  // namespace

void add_oracle_flags(CLI::App& command, Settings& settings) {
  OracleOptions& options = settings.oracle_options;
  command
      .add_option("--oracle", settings.oracle,
                  "Solver for the segmented TSP; by default the best that applies")
      ->check(CLI::IsMember({"exact", "tree", "portal"}))
      ->group(group);
  add_number(command, "--memory-limit", options.memory_limit, 1, 1 << 20,
             "MiB that the oracle may take on each thread");
  add_number(command, "--rounding-loss", options.rounding_loss, 0.0, 1.0,
             "tree: round lengths to save labels, and pass a deadline by at most this share");
  add_number(command, "--portals", options.portals, 1, 1024, "portal: portals on each side of a square");
  add_number(command, "--crossings", options.crossings, 2, 8192,
             "portal: times that a segment may cross the boundary of a square");
  add_number(command, "--shifts", options.shifts, 1, 1024, "portal: random shifts of the quadtree");
  add_number(command, "--stretch", options.stretch, 1.0, 100.0,
             "portal: factor by which a tour may pass its deadlines");
}

void add_exhaustive_flags(CLI::App& command, Settings& settings) {
  command.add_option("--delta", settings.delta, "Growth of time from one segment to the next")->group(group);
  command.add_option("--segments", settings.segments, "Segments in a window (K); delta^K must be at least 3")
      ->group(group);
  add_oracle_flags(command, settings);
}

void add_answer_flags(CLI::App& command, Settings& settings, bool& json) {
  command.add_option("--seed", settings.seed, "Seed of the portal oracle's shifts")->capture_default_str();
  command.add_flag("--json", json, "Print JSON in place of the text");
  command.add_flag("-q,--quiet")->description("Accepted as for solve; there is no progress to hide");
}

}  // namespace minlat
